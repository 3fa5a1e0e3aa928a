% The distance to the nearest other value.
#const n = 100000.
row(I*7919\10000019) :- I = 1..n.
near(X,D) :- row(X), D = #min{ |Y-X| : row(Y), Y != X }.
#show near/2.
