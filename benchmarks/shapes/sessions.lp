% A band with a key, over times of which some are missing.
#const n = 100000.
click(I\3,I*7919\(10*n+1)) :- I = 1..n.
click(I,#null) :- I = 0..2.
soon(U,S,T) :- click(U,S), click(U,T), S < T, T-S <= 60.
#show soon/3.
