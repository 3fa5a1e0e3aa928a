% Joins on sums, products and quotients.
#const n = 100000.
n(1..n).
d(3).
at(n).
at(Y) :- at(X), d(D), n(Y), X = Y+D.
half(n).
half(X) :- n(X), at(2*X), half(_).
tree(1).
tree(I) :- tree(I/2), n(I).
same(X,Y) :- n(X), n(Y), X/3 = Y/3.
#show at/1. #show half/1. #show tree/1. #show same/2.
