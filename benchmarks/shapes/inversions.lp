% Counts under two bounds, and of the distinct values in a window.
#const n = 100000.
a(I,I*7919\100003) :- I = 1..n.
before(I,N) :- a(I,X), N = #count{ J : a(J,Y), J < I, Y > X }.
kinds(I,N) :- a(I,_), N = #count{ Y/100 : a(J,Y), I-n/10 < J, J <= I }.
#show before/2. #show kinds/2.
