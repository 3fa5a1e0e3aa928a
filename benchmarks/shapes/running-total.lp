% A rank, a running total, a moving sum of decimals, and the top three of each group.
#const n = 100000.
m(I\4,I,I*7919\1009) :- I = 1..n.
rank(T,R) :- m(_,T,V), R = #count{ U : m(_,U,W), W > V }.
total(K,T,S) :- m(K,T,_), S = #sum{ V,U : m(K,U,V), U <= T }.
moving(T,S) :- m(_,T,_), S = #sum{ V*0.25,U : m(_,U,V), T-n/10 < U, U <= T }.
top(K,T) :- m(K,T,V), #count{ U : m(K,U,W), W > V } < 3.
#show rank/2. #show total/3. #show moving/2. #show top/2.
