% Aggregates over all other members of a large group, and a balance of two elements.
#const n = 100000.
pay(I,I\2,I*7919\1009) :- I = 1..n.
refund(2*I,I\7) :- I = 1..n.
rest(X,S) :- pay(X,G,_), S = #sum{ A,Y : pay(Y,G,A), Y != X }.
rival(X,M) :- pay(X,G,_), M = #max{ A : pay(Y,G,A), Y != X }.
balance(T,S) :- pay(T,_,_), S = #sum{ A,U : pay(U,_,A), U <= T ; -A,U : refund(U,A), U <= T }.
#show rest/2. #show rival/2. #show balance/2.
