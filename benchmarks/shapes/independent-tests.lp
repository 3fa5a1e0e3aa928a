% Five tests of existence that share only P.
#const n = 20000.
up(I,I/4) :- I = 1..n.
anc(P,C) :- up(C,P).
anc(A,C) :- up(C,P), anc(A,P).
word(I,I\50) :- I = 1..n.
five(P) :- anc(P,A), word(A,1), anc(P,B), word(B,2), anc(P,C), word(C,3), anc(P,D), word(D,4), anc(P,E), word(E,5).
#show five/1.
