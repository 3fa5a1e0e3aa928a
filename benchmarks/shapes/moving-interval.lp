% A sum over a long interval that moves with the row.
#const n = 100000.
value(I,I\17) :- I = 1..n.
total(T,S) :- value(T,_), S = #sum{ V,U : value(U,V), U = T-n/4..T }.
#show total/2.
