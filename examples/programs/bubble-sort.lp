% Bubble sort. Each step moves an item from one list to another, so the total size never grows. From
% Calautti et al., "Using Linear Constraints for Logic Program Termination Analysis".
input([5,3,8,1,9,2]).
bub(L,[],[]) :- input(L).
bub([Y|T],[X|Cur],Sol) :- bub([X,Y|T],Cur,Sol), X <= Y.
bub([X|T],[Y|Cur],Sol) :- bub([X,Y|T],Cur,Sol), Y < X.
bub(Cur,[],[X|Sol]) :- bub([X],Cur,Sol).

#table sorted(list).
sorted(L) :- bub([],[],L).
#show sorted/1.
