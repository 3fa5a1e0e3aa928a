% The ends of the paths of four edges, in many small dense graphs.
#const n = 100000.
e(I/8,I/8/16*16+(I/8+I\8*I\3+I\8)\16) :- I = 0..n.
r(A,E) :- e(A,B), e(B,C), e(C,D), e(D,E).
#show r/2.
