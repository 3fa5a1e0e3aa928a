% The pairs at a given distance.
#const n = 100000.
row(3*I) :- I = 1..n.
apart(X,Y) :- row(X), row(Y), |X-Y| = 6.
#show apart/2.
