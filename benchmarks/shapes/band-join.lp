% Bands, written in three ways.
#const n = 100000.
row(I*7919\(10*n+1)) :- I = 1..n.
a(X,Y) :- row(X), row(Y), X-5 <= Y, Y <= X+5.
b(X,Y) :- row(X), row(Y), |X-Y| <= 3.
c(X,Y) :- row(X), row(Y), D = Y-X, D > 0, D < 5.
#show a/2. #show b/2. #show c/2.
