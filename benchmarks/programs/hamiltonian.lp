% A cycle through every node. Being reached is a positive loop, so the completion alone allows subtours.
1 { go(X,Y) : arc(X,Y) } 1 :- node(X).
:- node(Y), #count{ X : go(X,Y) } > 1.
reached(Y) :- go(0,Y).
reached(Y) :- reached(X), go(X,Y).
:- node(X), not reached(X).
#show go/2.
