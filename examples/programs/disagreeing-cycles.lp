% The published cycle-bounded test accepts this program, but its model is infinite.
p(f(f(f(a))),a).

p(X,f(Y)) :- p(f(X),Y).
p(f(f(f(f(X)))),Y) :- p(X,f(f(f(Y)))).
