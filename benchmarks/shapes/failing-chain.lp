% Chains that fail only at their last atom, in a constraint, a condition and an aggregate.
#const n = 100000.
a(I,0) :- I = 1..n.
b(0,I) :- I = 1..n.
b(-I,-1) :- I = 1..n.
c(-1,I) :- I = 1..n.
:- a(A,B), b(B,C), c(C,D).
safe(A) :- a(A,B), #false : b(B,C), c(C,_).
ends(A,N) :- a(A,B), N = #count{ D : b(B,C), c(C,D) }.
#show safe/1. #show ends/2.
