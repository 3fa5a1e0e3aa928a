% A cyclic join of three-column atoms around a hub.
#const n = 100000.
r(0,0,I) :- I = 1..n.
r(0,I,0) :- I = 1..n.
r(I,0,0) :- I = 1..n.
r(0,0,0).
q(A,B,C,D) :- r(A,B,C), r(B,C,D), r(A,C,D), r(A,B,D).
#show q/4.
