% Transitive closure over node numbers that lie far apart.
path(X,Y) :- edge(X,Y).
path(X,Z) :- path(X,Y), edge(Y,Z).
#show path/2.
