% Points that no other point exceeds in both coordinates.
#const n = 100000.
p(I,I*7919\10000019) :- I = 1..n.
dominated(X,Y) :- p(X,Y), p(U,V), U > X, V > Y.
sky(X,Y) :- p(X,Y), not dominated(X,Y).
#show sky/2.
