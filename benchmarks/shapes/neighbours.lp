% Pairs with nothing between them, written in three ways.
#const n = 100000.
row(I*7919\10000019) :- I = 1..n.
a(X,Y) :- row(X), row(Y), X < Y, #false : row(Z), X < Z, Z < Y.
b(X,Y) :- row(X), row(Y), X < Y, Y <= Z : row(Z), X < Z.
c(X,Y) :- row(X), row(Y), X < Y, #count{ Z : row(Z), X < Z, Z < Y } = 0.
#show a/2. #show b/2. #show c/2.
