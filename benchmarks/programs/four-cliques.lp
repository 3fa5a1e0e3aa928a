% A cyclic body, over a graph in which a few nodes have most of the edges.
clique(A,B,C,D) :- edge(A,B), edge(B,C), edge(A,C), edge(C,D), edge(A,D), edge(B,D).
#show clique/4.
