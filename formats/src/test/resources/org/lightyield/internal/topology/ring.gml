# Four cities in a ring.
Creator "test" graph [
  label "ring [draft]"
  node [ id 0 label "M&#225;laga" Longitude -4.42 Latitude 36.72 ]
  node [ id 1 label "Madrid" Longitude -3.70 Latitude 40.42 ]
  node [ id 2 label "León" Longitude -5.57 Latitude 42.60 ]
  node [ id 3 label "Sevilla" Longitude -5.99 Latitude 37.39 ]
  edge [ source 0 target 1 dist 530.5 ]
  edge [ source 1 target 2 dist 340 ]
  edge [ source 2 target 3 dist 670 ]
  edge [ source 3 target 0 dist 205 ]
]
