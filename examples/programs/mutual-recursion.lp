% Two mutually recursive predicates; the first rule has two recursive body atoms. From
% Calautti et al., "Using Linear Constraints for Logic Program Termination Analysis".
s(a,f(f(f(b)))).

s(f(X),Y) :- q(X,f(Y)), s(Z,f(Y)).
q(f(U),V) :- s(U,f(V)).
