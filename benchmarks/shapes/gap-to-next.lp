% The least difference from a larger value.
#const n = 100000.
row(I*7919\10000019) :- I = 1..n.
gap(X,D) :- row(X), D = #min{ Z-X : row(Z), Z > X }.
#show gap/2.
