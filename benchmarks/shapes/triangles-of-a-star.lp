% Any order of pairwise joins is quadratic here.
#const n = 100000.
e(0,I) :- I = 1..n.
e(I,0) :- I = 1..n.
e(1,2).
t(X,Y,Z) :- e(X,Y), e(Y,Z), e(Z,X).
#show t/3.
