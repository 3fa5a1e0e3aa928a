% The second rule enlarges the atom and the first pays it back: cycle-bounded, not rule-bounded.
q(f(f(f(a))),b).

p(X,Y) :- q(f(X),Y).
q(W,f(Z)) :- p(W,Z).
