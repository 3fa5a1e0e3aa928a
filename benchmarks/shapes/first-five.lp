% A count below a bound.
#const n = 100000.
row(I*7919\10000019) :- I = 1..n.
few(X) :- row(X), #count{ Y : row(Y), Y < X } < 5.
#show few/1.
