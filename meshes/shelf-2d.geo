// A section through a floating shelf that thins towards its front. Gmsh's y is the height above
// sea level. Mesh it with: gmsh -2 shelf-2d.geo

length = 2500;
upstream = 520;  // thickness
front = 480;
draft = 0.9;     // ice.density over ocean.density
size = 100;

Point(1) = {0, -draft * upstream, 0, size};
Point(2) = {length, -draft * front, 0, size / 2};
Point(3) = {length, 0, 0, size / 2};  // The sea's pressure starts here, so a vertex belongs here.
Point(4) = {length, (1 - draft) * front, 0, size / 2};
Point(5) = {0, (1 - draft) * upstream, 0, size};

Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

// These names are the keys of the job's [boundary].
Physical Curve("base") = {1};
Physical Curve("front") = {2, 3};
Physical Curve("surface") = {4};
Physical Curve("upstream") = {5};
Physical Surface("ice") = {1};
