// A square of 1 mm with a slit from its top to its centre. The slit's lips are a micron apart at its
// mouth. Cells are small along the crack's path. Mesh it with: gmsh -2 notched-plate.geo

side = 1e-3;
coarse = side / 12;
fine = side / 33;

Point(1) = {0, 0, 0, coarse};
Point(2) = {side / 2, 0, 0, fine};
Point(3) = {side, 0, 0, coarse};
Point(4) = {side, side, 0, coarse};
Point(5) = {side / 2 + 5e-7, side, 0, coarse};
Point(6) = {side / 2, side / 2, 0, fine};
Point(7) = {side / 2 - 5e-7, side, 0, coarse};
Point(8) = {0, side, 0, coarse};

For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {2, 6};
Curve Loop(1) = {1, 9, 6, 7, 8};
Curve Loop(2) = {2, 3, 4, 5, -9};
Plane Surface(1) = {1};
Plane Surface(2) = {2};

Physical Curve("upstream") = {8};
Physical Curve("front") = {3};
Physical Surface("plate") = {1, 2};
