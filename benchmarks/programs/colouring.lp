% Four colours, with no edge between two nodes of one colour.
1 { colour(X,1..4) } 1 :- node(X).
:- edge(X,Y), colour(X,C), colour(Y,C).
#show colour/2.
