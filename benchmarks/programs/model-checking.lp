% The states of six automata that run side by side: six columns, and many duplicates.
state(S,S,S,S,S,S) :- initial(S).
state(N,B,C,D,E,F) :- state(A,B,C,D,E,F), step(A,N).
state(A,N,C,D,E,F) :- state(A,B,C,D,E,F), step(B,N), A != N.
state(A,B,N,D,E,F) :- state(A,B,C,D,E,F), step(C,N), B != N.
state(A,B,C,N,E,F) :- state(A,B,C,D,E,F), step(D,N), C != N.
state(A,B,C,D,N,F) :- state(A,B,C,D,E,F), step(E,N), D != N.
state(A,B,C,D,E,N) :- state(A,B,C,D,E,F), step(F,N), E != N.
#show state/6.
