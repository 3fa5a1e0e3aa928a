% A recursion that meets the same large group in every round.
#const n = 100000.
in(I,0) :- I = 1..n.
in(I,I) :- I = 1..n.
step(I,I+1) :- I = 1..n.
on(1).
on(Y) :- on(X), step(X,Y).
on(-Y) :- on(X), in(X,G), in(Y,G).
#show on/1.
