% A chain whose pairwise joins are quadratic from either end, and whose result is linear.
#const n = 100000.
a(I,0) :- I = 1..n.
b(0,I) :- I = 1..n.
b(-I,-1) :- I = 1..n.
c(-1,I) :- I = 1..n.
c(1,0).
p(A,B,C,D) :- a(A,B), b(B,C), c(C,D).
#show p/4.
