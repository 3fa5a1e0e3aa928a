% The greatest value, by negation, by a condition, and among a few.
#const n = 100000.
s(I,I*7919\10000019) :- I = 1..n.
active(I) :- s(I,V), V < 50000.
beaten(X) :- s(X,A), s(_,B), B > A.
best(X) :- s(X,A), B <= A : s(_,B).
behind(X) :- s(X,A), s(Y,B), active(Y), B > A.
#show beaten/1. #show best/1. #show behind/1.
