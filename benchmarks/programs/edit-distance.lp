% Dynamic programming: arithmetic in the keys, and thousands of rounds.
cost(0,0,0).
cost(I,0,I) :- first(I,_).
cost(0,J,J) :- second(J,_).
cost(I,J,D) :- first(I,X), second(J,X), cost(I-1,J-1,D).
gap(I,J,A) :- cost(I-1,J,A), cost(I,J-1,B), A <= B.
gap(I,J,B) :- cost(I-1,J,A), cost(I,J-1,B), B < A.
cost(I,J,D+1) :- gap(I,J,D), first(I,X), second(J,Y), X != Y.
#show cost/3.
