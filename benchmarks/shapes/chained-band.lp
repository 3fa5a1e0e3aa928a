% A band whose lower bound follows only from two comparisons.
#const n = 100000.
row(I*7919\10000019) :- I = 1..n.
spans(X,Z) :- row(X), row(Y), row(Z), X < Y, Y < Z, Z < X+20000000/n.
#show spans/2.
