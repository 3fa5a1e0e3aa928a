% Each pair of overlapping intervals, once. The order of the names rules out only half of all pairs.
#const n = 8000.
span(I,L,L+(I*I)\37) :- I = 1..n, L = (I*7919)\(10*n+9).
overlap(I,J) :- span(I,L,H), span(J,L2,H2), I < J, L <= H2, L2 <= H.
#show overlap/2.
