% A recursive rule that closes triangles around a hub.
#const n = 100000.
e(0,I) :- I = 1..n.
e(I,0) :- I = 1..n.
next(I,I+1) :- I = 1..n-1.
e(1,2).
e(Z,W) :- e(X,Y), e(Y,Z), e(Z,X), next(Y,Z), next(Z,W).
e(X,X) :- e(X,Y), e(Y,Z), e(Z,X), X < 0.
#show e/2.
