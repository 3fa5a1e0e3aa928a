% The latest quote before each trade, and the highest price of the open venues so far.
#const n = 100000.
quote(I\5,3*I,I*7919\1009,I\7) :- I = 1..n.
open(0..3).
trade(I\5,2*I) :- I = 1..n.
price(S,T,P) :- trade(S,T), U = #max{ Q : quote(S,Q,_,_), Q <= T }, quote(S,U,P,_).
high(S,T,H) :- trade(S,T), H = #max{ P : quote(S,Q,P,V), open(V), Q <= T }.
#show price/3. #show high/3.
