% A minimum above a bound.
#const n = 100000.
row(I*7919\10000019) :- I = 1..n.
after(X,Y) :- row(X), Y = #min{ Z : row(Z), Z > X }.
#show after/2.
