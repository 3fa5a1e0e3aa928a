% A value in an interval that is too long to run through.
#const n = 100000.
net(I,20000*I,20000*I+19999) :- I = 1..n.
address(20000*I+3) :- I = 1..n.
in(A,N) :- address(A), net(N,Lo,Hi), A = Lo..Hi.
#show in/2.
