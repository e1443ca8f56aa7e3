// 400 by 200 by 100 m, afloat, far from the origin. Shape 0 gives tetrahedra, 1 prisms,
// 2 hexahedra, and 3 hexahedra joined to tetrahedra by pyramids.
DefineConstant[shape = 0];
x = -2000000; y = 1200000;
Point(1) = {x, y, -90, 200}; Point(2) = {x + 200, y, -90, 200};
Point(3) = {x + 200, y + 200, -90, 200}; Point(4) = {x, y + 200, -90, 200};
Point(5) = {x + 400, y, -90, 200}; Point(6) = {x + 400, y + 200, -90, 200};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Line(5) = {2, 5}; Line(6) = {5, 6}; Line(7) = {6, 3};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 6, 7, -2}; Plane Surface(2) = {2};
If (shape == 2)
  Transfinite Curve{:} = 3; Transfinite Surface{:}; Recombine Surface{:};
EndIf
If (shape == 1 || shape == 2)
  Extrude {0, 0, 100} { Surface{1, 2}; Layers{2}; Recombine; }
Else
  Extrude {0, 0, 100} { Surface{1, 2}; }
EndIf
If (shape == 3)
  sides() = Abs(Boundary{ Volume{1}; });
  Transfinite Curve{:} = 3; Transfinite Surface{sides()}; Recombine Surface{sides()};
  Transfinite Volume{1};
EndIf
front() = Surface In BoundingBox{x + 399, y - 1, -91, x + 401, y + 201, 11};
base() = Surface In BoundingBox{x - 1, y - 1, -91, x + 401, y + 201, -89};
Physical Surface("calving front", 11) = front();
Physical Surface("wet", 12) = {front(), base()};
Physical Surface(13) = Surface In BoundingBox{x - 1, y - 1, -91, x + 1, y + 201, 11};
Physical Volume("ice", 21) = Volume{:};
Physical Volume("all", 22) = Volume{:};
