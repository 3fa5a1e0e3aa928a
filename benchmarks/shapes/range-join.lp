% A value between two columns.
#const n = 100000.
band(I,10*I,10*I+9) :- I = 1..n.
address(10*I+3) :- I = 1..n.
in(A,B) :- address(A), band(B,Lo,Hi), Lo <= A, A <= Hi.
#show in/2.
