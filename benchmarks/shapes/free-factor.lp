% A loop that only multiplies the results, beside a search that seldom finds any.
#const n = 100000.
tag(1..n/40).
size(I,I) :- I = 1..n.
limit(5).
pair(I,J,T) :- size(I,M), limit(L), tag(T), size(J,N), M+N < L.
#show pair/3.
