% The model is infinite, yet the program passes the cycle-bounded test of Calautti, Greco, Molinaro
% and Trubitsyna, "Using Linear Constraints for Logic Program Termination Analysis".
p(f(f(f(a))),a).
p(X,f(Y)) :- p(f(X),Y).
p(f(f(f(f(X)))),Y) :- p(X,f(f(f(Y)))).
