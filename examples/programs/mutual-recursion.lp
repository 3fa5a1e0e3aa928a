% Two predicates that pass terms to each other. The first rule has two recursive atoms.
s(a,f(f(f(b)))).

s(f(X),Y) :- q(X,f(Y)), s(Z,f(Y)).
q(f(U),V) :- s(U,f(V)).
