<?xml version='1.0'?>
<!-- In centimetres, with y pointing down. -->
<home version='7000' name='flat.sh3d' wallHeight='250'>
  <level id='cellar' name='Cellar' elevation='-250' floorThickness='12' height='238'/>
  <level id='ground' name='Ground floor' elevation='0' floorThickness='12' height='250'/>
  <doorOrWindow level='ground' name='Window' x='210' y='-10' elevation='90' width='120' depth='20' height='120'/>
  <doorOrWindow level='ground' name='Door' x='500' y='-245' angle='1.5707964' width='90' depth='10' height='205'/>
  <doorOrWindow level='ground' name='Fanlight' x='650' y='-490' elevation='200' width='80' depth='20' height='40'/>
  <pieceOfFurniture level='ground' name='Table' x='140' y='-400' width='160' depth='80' height='74'/>
  <wall id='south' level='ground' wallAtStart='west' wallAtEnd='east' xStart='10' yStart='-10' xEnd='790' yEnd='-10' height='250' thickness='20'/>
  <wall id='east' level='ground' wallAtStart='south' wallAtEnd='north' xStart='790' yStart='-10' xEnd='790' yEnd='-490' height='250' thickness='20'/>
  <wall id='north' level='ground' wallAtStart='east' wallAtEnd='west' xStart='790' yStart='-490' xEnd='10' yEnd='-490' height='250' thickness='20'/>
  <wall id='west' level='ground' wallAtStart='north' wallAtEnd='south' xStart='10' yStart='-490' xEnd='10' yEnd='-10' height='250' thickness='20'/>
  <wall id='partition' level='ground' xStart='500' yStart='-10' xEnd='500' yEnd='-490' height='250' thickness='10'/>
  <wall id='counter' level='ground' xStart='300' yStart='-350' xEnd='300' yEnd='-480' height='90' thickness='10'/>
  <wall id='below' level='cellar' xStart='10' yStart='-250' xEnd='790' yEnd='-250' height='238' thickness='30'/>
</home>
