% Intervals that overlap, one of which covers all others.
#const n = 100000.
span(I,10*I,10*I+I\25) :- I = 1..n.
span(0,0,100*n).
meet(A,B) :- span(A,L1,H1), span(B,L2,H2), L1 <= H2, L2 <= H1, A != B.
#show meet/2.
