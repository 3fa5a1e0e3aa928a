% Every route of up to three legs, with its stops as a list. Counting the legs keeps the lists finite.
#table leg(origin: text, destination: text, minutes: integer).
#table route(origin, destination, legs, minutes, stops).

route(A,B,1,M,[A,B]) :- leg(A,B,M).
route(A,C,N+1,M+Rest,[A|Stops]) :- leg(A,B,M), route(B,C,N,Rest,Stops), A != C, N < 3.

#table fastest(origin, destination, minutes, stops).
fastest(A,B,M,Stops) :- route(A,B,_,M,Stops), M = #min{ Any : route(A,B,_,Any,_) }.

#show fastest/4.
