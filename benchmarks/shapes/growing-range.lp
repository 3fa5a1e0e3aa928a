% A band join with a relation that grows by a row in each round.
#const n = 100000.
stone(3*I) :- I = 0..n.
tick(I,I+1) :- I = 0..n.
at(0,0).
at(J,Y) :- at(I,X), tick(I,J), stone(Y), X < Y, Y <= X+4.
at(I,-1) :- at(I,X), at(_,Y), |X-Y| <= 3, Y > X+3.
#show at/2.
