% The second rule adds an f and the first removes one, so no atom grows around the cycle. That makes
% the program cycle-bounded but not rule-bounded, as defined by Calautti et al., "Using Linear
% Constraints for Logic Program Termination Analysis".
q(f(f(f(a))),b).

p(X,Y) :- q(f(X),Y).
q(W,f(Z)) :- p(W,Z).
