% A product of two small projections of large relations.
#const n = 100000.
a(I\100,I) :- I = 1..n.
b(I\90,I) :- I = 1..n.
p(X,Y) :- a(X,_), b(Y,_).
#show p/2.
