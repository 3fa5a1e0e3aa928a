% The neighbours on a narrow grid, by their distance.
#const n = 100000.
cell(I/8,I\8) :- I = 1..n.
next(X,Y,U,V) :- cell(X,Y), cell(U,V), |X-U| + |Y-V| = 1.
#show next/4.
