% Concatenates two lists, by reversing the first and moving its items onto the second. From
% Calautti et al., "Using Linear Constraints for Logic Program Termination Analysis".
input1([a,b,c]). input2([d,e]).

reverse(L1,[]) :- input1(L1).
reverse(L1,[X|L2]) :- reverse([X|L1],L2).
append(L1,L2) :- reverse([],L1), input2(L2).
append(L1,[X|L2]) :- append([X|L1],L2).

joined(L) :- append([],L).
#show joined/1.
