<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="es" sourcelanguage="en">
 <extra-translator>Model-translated. No native speaker has checked it.</extra-translator>
 <context>
  <name>SglClassifier</name>
  <message>
   <source> C shows the other date.</source>
   <translation> C muestra la otra fecha.</translation>
  </message>
  <message>
   <source> It needs a layer of polygons, as Create… makes.</source>
   <translation> Necesita una capa de polígonos, como la que genera Crear…</translation>
  </message>
  <message>
   <source> The map has a class that was not on offer for your earlier answer here.</source>
   <translation> El mapa tiene una clase que no estaba disponible en su respuesta anterior aquí.</translation>
  </message>
  <message>
   <source> The map lacks the class of {}, which is an error unless you merged it. Resume to answer again.</source>
   <translation> Al mapa le falta la clase de {}, lo que es un error salvo que la haya fusionado. Reanude para responder de nuevo.</translation>
  </message>
  <message>
   <source> Your earlier answer here is a class that the map no longer has.</source>
   <translation> Su respuesta anterior aquí es una clase que el mapa ya no tiene.</translation>
  </message>
  <message>
   <source> {} no answer; leaving out the hard ones flatters the map.</source>
   <translation> {} sin respuesta; omitir los difíciles favorece al mapa.</translation>
  </message>
  <message>
   <source>"{}" has the code {} already.</source>
   <translation>«{}» ya tiene el código {}.</translation>
  </message>
  <message>
   <source>"{}" is {}. Save the area as a GeoTIFF of band values first.</source>
   <translation>«{}» es {}. Guarde antes el área como GeoTIFF con los valores de las bandas.</translation>
  </message>
  <message>
   <source>%v of %m</source>
   <translation>%v de %m</translation>
  </message>
  <message>
   <source>1 changes nothing.</source>
   <translation>1 no cambia nada.</translation>
  </message>
  <message>
   <source>1 is no change.</source>
   <translation>1 es sin cambio.</translation>
  </message>
  <message>
   <source>1 is the class, and 2 is Other.</source>
   <translation>1 es la clase y 2 todo lo demás.</translation>
  </message>
  <message>
   <source>1. Prepare</source>
   <translation>1. Preparar</translation>
  </message>
  <message>
   <source>2. Make a map</source>
   <translation>2. Crear un mapa</translation>
  </message>
  <message>
   <source>3. Finish and check</source>
   <translation>3. Terminar y comprobar</translation>
  </message>
  <message>
   <source>500 points give the map's accuracy to within about 4 percentage points.</source>
   <translation>500 puntos dan la exactitud del mapa con un margen de unos 4 puntos porcentuales.</translation>
  </message>
  <message>
   <source>95% interval</source>
   <translation>Intervalo del 95 %</translation>
  </message>
  <message>
   <source>A QGIS layout template for the sheet, in place of ours.</source>
   <translation>Una plantilla de composición de QGIS para la hoja, en lugar de la nuestra.</translation>
  </message>
  <message>
   <source>A QGIS project with the layers and the sheet's layout.</source>
   <translation>Un proyecto de QGIS con las capas y la composición de la hoja.</translation>
  </message>
  <message>
   <source>A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled.</source>
   <translation>Un ráster de clases en cualquier malla, en lugar de la capa de etiquetas. Sin datos, o si no 0, es sin etiqueta.</translation>
  </message>
  <message>
   <source>A copy, with sgl_status, sgl_final, sgl_doubt and more fields.</source>
   <translation>Una copia con sgl_status, sgl_final, sgl_doubt y otros campos.</translation>
  </message>
  <message>
   <source>A declaration is accepted if the imagery supports it, doubted if it is more likely wrong than right, and inconclusive if the imagery cannot tell. It is confirmed or corrected if a person has checked it. The final class is the checked one, or else the declared one unless that is doubted. A doubt is no proof.</source>
   <translation>Una declaración es aceptada si las imágenes la respaldan, dudosa si es más probable que sea errónea que correcta, y no concluyente si las imágenes no permiten decidir. Es confirmada o corregida si una persona la ha comprobado. La clase final es la comprobada o, si no, la declarada, salvo que sea dudosa. Una duda no es una prueba.</translation>
  </message>
  <message>
   <source>A guess from few labels</source>
   <translation>Según pocas etiquetas</translation>
  </message>
  <message>
   <source>A guess from the labels</source>
   <translation>Según las etiquetas</translation>
  </message>
  <message>
   <source>A new layer</source>
   <translation>Una capa nueva</translation>
  </message>
  <message>
   <source>A parcel counts whole in each zone that holds its middle.</source>
   <translation>Una parcela cuenta entera en cada zona que contiene su centro.</translation>
  </message>
  <message>
   <source>A picture for the sheet.</source>
   <translation>Una imagen para la hoja.</translation>
  </message>
  <message>
   <source>A picture of the imagery.</source>
   <translation>Una vista de las imágenes.</translation>
  </message>
  <message>
   <source>A pixel counts in each zone that holds its centre, so the zones need not add up to the map.</source>
   <translation>Un píxel cuenta en cada zona que contiene su centro, así que las zonas no tienen por qué sumar el mapa.</translation>
  </message>
  <message>
   <source>A raster on any grid that marks the pixels to leave out.</source>
   <translation>Un ráster con cualquier cuadrícula que marca los píxeles que se excluyen.</translation>
  </message>
  <message>
   <source>A row for each zone and class.</source>
   <translation>Una fila por zona y clase.</translation>
  </message>
  <message>
   <source>A scene with the training's bands.</source>
   <translation>Una escena con las bandas del entrenamiento.</translation>
  </message>
  <message>
   <source>A segment raster on the same grid, from any tool, to use in place of new superpixels.</source>
   <translation>Un ráster de segmentos en la misma malla, de cualquier herramienta, en lugar de superpíxeles nuevos.</translation>
  </message>
  <message>
   <source>A table of code, name and colour, a style or a training. It gives every map of a series one legend.</source>
   <translation>Una tabla con code, name y colour, un estilo o un entrenamiento. Da la misma leyenda a todos los mapas de una serie.</translation>
  </message>
  <message>
   <source>A table of from, to, and perhaps name and colour. It renames, recodes and merges classes first.</source>
   <translation>Una tabla con from, to y, si se quiere, name y colour. Renombra, recodifica y fusiona clases primero.</translation>
  </message>
  <message>
   <source>A table with a row for each map class and a column for each reference class.</source>
   <translation>Una tabla con una fila por clase del mapa y una columna por clase de referencia.</translation>
  </message>
  <message>
   <source>A table with each class's accuracies and area.</source>
   <translation>Una tabla con las exactitudes y la superficie de cada clase.</translation>
  </message>
  <message>
   <source>A value of the class field. Labels with other values are counter-examples.</source>
   <translation>Un valor del campo de clase. Las etiquetas con otros valores son contraejemplos.</translation>
  </message>
  <message>
   <source>A virtual raster (.vrt), or a copy (.tif).</source>
   <translation>Un ráster virtual (.vrt) o una copia (.tif).</translation>
  </message>
  <message>
   <source>Accepted parcels are green, inconclusive ones yellow, and doubted ones red. Doubt runs from purple to yellow.</source>
   <translation>Las parcelas aceptadas son verdes, las no concluyentes amarillas y las dudosas rojas. La duda va del morado al amarillo.</translation>
  </message>
  <message>
   <source>Accuracy</source>
   <translation>Exactitud</translation>
  </message>
  <message>
   <source>Accuracy by class</source>
   <translation>Exactitud por clase</translation>
  </message>
  <message>
   <source>Accuracy from</source>
   <translation>Exactitud según</translation>
  </message>
  <message>
   <source>Accuracy: not known yet</source>
   <translation>Exactitud: desconocida</translation>
  </message>
  <message>
   <source>Add a class first.</source>
   <translation>Añada antes una clase.</translation>
  </message>
  <message>
   <source>Add a class, and click a few places of it on the map. Then do the same for the others.</source>
   <translation>Añada una clase y haga clic en algunos lugares de ella en el mapa. Después haga lo mismo con las demás.</translation>
  </message>
  <message>
   <source>Add a raster to the project.</source>
   <translation>Añada un ráster al proyecto.</translation>
  </message>
  <message>
   <source>Add class</source>
   <translation>Añadir clase</translation>
  </message>
  <message>
   <source>Add label</source>
   <translation>Añadir etiqueta</translation>
  </message>
  <message>
   <source>Add the class that you want to find, and click a few places of it on the map.</source>
   <translation>Añada la clase que busca y haga clic en algunos lugares de ella en el mapa.</translation>
  </message>
  <message>
   <source>Add the register, a layer of polygons, to the project.</source>
   <translation>Añada al proyecto el registro, una capa de polígonos.</translation>
  </message>
  <message>
   <source>Add this class</source>
   <translation>Añadir esta clase</translation>
  </message>
  <message>
   <source>Align the dates</source>
   <translation>Alinear las fechas</translation>
  </message>
  <message>
   <source>All files (*)</source>
   <translation>Todos los archivos (*)</translation>
  </message>
  <message>
   <source>All. For some, type 1-100,120</source>
   <translation>Todas. Para algunas: 1-100,120</translation>
  </message>
  <message>
   <source>Allowing for the map's errors, the area found is {} (95% interval {} to {}).</source>
   <translation>Teniendo en cuenta los errores del mapa, la superficie hallada es de {} (intervalo del 95 %: {} a {}).</translation>
  </message>
  <message>
   <source>Also include</source>
   <translation>Incluir también</translation>
  </message>
  <message>
   <source>An earlier file of that name stays as it was</source>
   <translation>Un archivo anterior con ese nombre queda como estaba</translation>
  </message>
  <message>
   <source>An output of Classify Parcels.</source>
   <translation>Una salida de Clasificar parcelas.</translation>
  </message>
  <message>
   <source>Another Python for the child process (with numba, SciPy and GDAL)</source>
   <translation>Otro Python para el proceso hijo (con numba, SciPy y GDAL)</translation>
  </message>
  <message>
   <source>Another class</source>
   <translation>Otra clase</translation>
  </message>
  <message>
   <source>Answered sample</source>
   <translation>Muestra respondida</translation>
  </message>
  <message>
   <source>Any three bands…</source>
   <translation>Tres bandas cualesquiera…</translation>
  </message>
  <message>
   <source>Apply Training</source>
   <translation>Aplicar entrenamiento</translation>
  </message>
  <message>
   <source>Area ({})</source>
   <translation>Superficie ({})</translation>
  </message>
  <message>
   <source>Area to map (polygons)</source>
   <translation>Zona que cartografiar (polígonos)</translation>
  </message>
  <message>
   <source>Areas</source>
   <translation>Superficies</translation>
  </message>
  <message>
   <source>Areas by zone</source>
   <translation>Superficies por zona</translation>
  </message>
  <message>
   <source>Areas, allowing for the map's errors</source>
   <translation>Superficies, teniendo en cuenta los errores del mapa</translation>
  </message>
  <message>
   <source>As Assess Accuracy takes it.</source>
   <translation>Tal como la admite la evaluación de la exactitud.</translation>
  </message>
  <message>
   <source>Assess Accuracy</source>
   <translation>Evaluar exactitud</translation>
  </message>
  <message>
   <source>Author</source>
   <translation>Autor</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>Automático</translation>
  </message>
  <message>
   <source>Automatic has nothing to tune. Paper is the published method, which must be tuned for each scene.</source>
   <translation>Automático no necesita ajustes. Artículo es el método publicado, que hay que ajustar para cada escena.</translation>
  </message>
  <message>
   <source>Automatic matches only a scene whose values are unlike the training scene's.</source>
   <translation>Automático solo iguala una escena cuyos valores difieren de los de la escena de entrenamiento.</translation>
  </message>
  <message>
   <source>Automatic takes what Stratified Sample recorded. Choose another for a sample from another tool.</source>
   <translation>Automático toma lo que registró Muestra estratificada. Elija otro para una muestra de otra herramienta.</translation>
  </message>
  <message>
   <source>Automatic. For others, type 3,8-10</source>
   <translation>Automático. Para otros: 3,8-10</translation>
  </message>
  <message>
   <source>Average accuracy, by plain counts</source>
   <translation>Exactitud media, por recuento simple</translation>
  </message>
  <message>
   <source>Back</source>
   <translation>Atrás</translation>
  </message>
  <message>
   <source>Bands</source>
   <translation>Bandas</translation>
  </message>
  <message>
   <source>Bands to show</source>
   <translation>Bandas que mostrar</translation>
  </message>
  <message>
   <source>Bands {}, {}, {}</source>
   <translation>Bandas {}, {}, {}</translation>
  </message>
  <message>
   <source>Blue</source>
   <translation>Azul</translation>
  </message>
  <message>
   <source>Brush ({}): drag to paint.</source>
   <translation>Pincel ({}): arrastre para pintar.</translation>
  </message>
  <message>
   <source>By area</source>
   <translation>Por superficie</translation>
  </message>
  <message>
   <source>By default, every band that is not empty, constant or marked as bad.</source>
   <translation>Por defecto, toda banda que no esté vacía, sea constante o esté marcada como defectuosa.</translation>
  </message>
  <message>
   <source>By plain counts, {0} of the points agree with the map. The accuracy also weighs each class by its area.</source>
   <translation>Por simple recuento, el {0} de los puntos coincide con el mapa. La exactitud pondera además cada clase por su superficie.</translation>
  </message>
  <message>
   <source>By the product's own layers, where it has them. Water, snow and haze are kept.</source>
   <translation>Con las capas del propio producto, si las tiene. Se conservan agua, nieve y bruma.</translation>
  </message>
  <message>
   <source>C shows the other date. Where the map is wrong, pick Change or No change, and click.</source>
   <translation>C muestra la otra fecha. Donde el mapa se equivoque, elija Cambio o Sin cambio y haga clic.</translation>
  </message>
  <message>
   <source>CRS</source>
   <translation>SRC</translation>
  </message>
  <message>
   <source>Cancel saving</source>
   <translation>Cancelar</translation>
  </message>
  <message>
   <source>Cancelled. No file was changed.</source>
   <translation>Cancelado. No se cambió ningún archivo.</translation>
  </message>
  <message>
   <source>Cannot create {}: {}</source>
   <translation>No se puede crear {}: {}</translation>
  </message>
  <message>
   <source>Cannot find the Python program that belongs to this QGIS.</source>
   <translation>No se encuentra el programa Python de este QGIS.</translation>
  </message>
  <message>
   <source>Cannot open {}.</source>
   <translation>No se puede abrir {}.</translation>
  </message>
  <message>
   <source>Cannot read the spot checks in {}. Move that file away to start anew.</source>
   <translation>No se pueden leer los controles de {}. Mueva ese archivo para empezar de nuevo.</translation>
  </message>
  <message>
   <source>Cannot run {}: {}</source>
   <translation>No se puede ejecutar {}: {}</translation>
  </message>
  <message>
   <source>Cannot tell</source>
   <translation>No sé</translation>
  </message>
  <message>
   <source>Cannot write to {}.</source>
   <translation>No se puede escribir en {}.</translation>
  </message>
  <message>
   <source>Cannot write {} (is the disk full?)</source>
   <translation>No se puede escribir {} (¿está lleno el disco?)</translation>
  </message>
  <message>
   <source>Change</source>
   <translation>Cambio</translation>
  </message>
  <message>
   <source>Change a class's code</source>
   <translation>Cambiar el código de una clase</translation>
  </message>
  <message>
   <source>Change a class's colour</source>
   <translation>Cambiar el color de una clase</translation>
  </message>
  <message>
   <source>Change a label's class</source>
   <translation>Cambiar la clase de una etiqueta</translation>
  </message>
  <message>
   <source>Change class ({}): click a label to give all of it the class in hand.</source>
   <translation>Cambiar clase ({}): un clic da a toda la etiqueta la clase elegida.</translation>
  </message>
  <message>
   <source>Change only the class</source>
   <translation>Cambiar solo la clase</translation>
  </message>
  <message>
   <source>Change the answer before (B)</source>
   <translation>Cambiar la respuesta anterior (B)</translation>
  </message>
  <message>
   <source>Change the selected class</source>
   <translation>Cambiar la clase seleccionada</translation>
  </message>
  <message>
   <source>Change: what differs between two dates</source>
   <translation>Cambio: qué difiere entre dos fechas</translation>
  </message>
  <message>
   <source>Changed</source>
   <translation>Cambiado</translation>
  </message>
  <message>
   <source>Checks</source>
   <translation>Comprobaciones</translation>
  </message>
  <message>
   <source>Checks a register of parcels against imagery, and gives each parcel a status and a final class.
The classes come from a field of the parcels, which may be empty for most of them. Labels or a training work too.
A declaration is accepted if the imagery supports it, doubted if it is more likely wrong than right, and inconclusive if the imagery cannot tell. Look at the doubted parcels, give what you saw as checks, and run it again. Your layer is not changed.</source>
   <translation>Contrasta un registro de parcelas con imágenes y da a cada parcela un estado y una clase final.
Las clases vienen de un campo de las parcelas, que puede estar vacío en la mayoría. También sirven etiquetas o un entrenamiento.
Una declaración es aceptada si las imágenes la respaldan, dudosa si es más probable que sea errónea que correcta, y no concluyente si las imágenes no permiten decidir. Mire las parcelas dudosas, indique lo que vio como comprobaciones y ejecútelo de nuevo. Su capa no se modifica.</translation>
  </message>
  <message>
   <source>Choose a folder. It is made if it is missing.</source>
   <translation>Elija una carpeta. Si no existe, se crea.</translation>
  </message>
  <message>
   <source>Choose the field of "{}" that holds the classes.</source>
   <translation>Elija el campo de "{}" que contiene las clases.</translation>
  </message>
  <message>
   <source>Choose two different rasters as the earlier and the later date.</source>
   <translation>Elija dos rásteres distintos como fecha anterior y posterior.</translation>
  </message>
  <message>
   <source>Class</source>
   <translation>Clase</translation>
  </message>
  <message>
   <source>Class areas</source>
   <translation>Superficies por clase</translation>
  </message>
  <message>
   <source>Class code</source>
   <translation>Código de clase</translation>
  </message>
  <message>
   <source>Class field</source>
   <translation>Campo de clase</translation>
  </message>
  <message>
   <source>Class field of the checks</source>
   <translation>Campo de clase de las comprobaciones</translation>
  </message>
  <message>
   <source>Class polygons</source>
   <translation>Polígonos de clases</translation>
  </message>
  <message>
   <source>Class raster</source>
   <translation>Ráster de clases</translation>
  </message>
  <message>
   <source>Class raster (or parcels, below)</source>
   <translation>Ráster de clases (o parcelas, abajo)</translation>
  </message>
  <message>
   <source>Class to find</source>
   <translation>Clase que buscar</translation>
  </message>
  <message>
   <source>Classes</source>
   <translation>Clases</translation>
  </message>
  <message>
   <source>Classes that were learned on another scene.</source>
   <translation>Clases aprendidas en otra escena.</translation>
  </message>
  <message>
   <source>Classified parcels</source>
   <translation>Parcelas clasificadas</translation>
  </message>
  <message>
   <source>Classify Parcels</source>
   <translation>Clasificar parcelas</translation>
  </message>
  <message>
   <source>Clean Up Map</source>
   <translation>Depurar mapa</translation>
  </message>
  <message>
   <source>Cleaned map</source>
   <translation>Mapa depurado</translation>
  </message>
  <message>
   <source>Click a few places of {} on the map.</source>
   <translation>Haga clic en algunos lugares de {} en el mapa.</translation>
  </message>
  <message>
   <source>Click what the map has missed. Where it has found too much, press X and click. Or move the threshold.</source>
   <translation>Haga clic en lo que falta en el mapa. Donde sobre, pulse X y haga clic. O mueva el umbral.</translation>
  </message>
  <message>
   <source>Client</source>
   <translation>Cliente</translation>
  </message>
  <message>
   <source>Cloud mask</source>
   <translation>Máscara de nubes</translation>
  </message>
  <message>
   <source>Cloud mask (raster)</source>
   <translation>Máscara de nubes (ráster)</translation>
  </message>
  <message>
   <source>Cloud mask of the earlier date</source>
   <translation>Máscara de nubes de la fecha anterior</translation>
  </message>
  <message>
   <source>Cloud mask of the later date</source>
   <translation>Máscara de nubes de la fecha posterior</translation>
  </message>
  <message>
   <source>Code in the map…</source>
   <translation>Código en el mapa…</translation>
  </message>
  <message>
   <source>Colour infrared</source>
   <translation>Infrarrojo color</translation>
  </message>
  <message>
   <source>Colour…</source>
   <translation>Color…</translation>
  </message>
  <message>
   <source>Compactness</source>
   <translation>Compacidad</translation>
  </message>
  <message>
   <source>Compares a class raster from any tool with the truth: a layer and its class field, or a raster.
Numbers are matched with the map's values, and text with its class names. Give the training labels as the features to exclude, or the accuracy will be too high.
With a random sample, as Stratified Sample draws it, the report gives the map's accuracy, and each class's accuracy and area, with 95% intervals (Olofsson et al., 2014; Stehman, 2014). With polygons or chosen points it gives plain counts only.</source>
   <translation>Compara un ráster de clases de cualquier herramienta con la verdad terreno: una capa y su campo de clase, o un ráster.
Los números se emparejan con los valores del mapa y el texto con sus nombres de clase. Dé las etiquetas de entrenamiento como objetos a excluir, o la exactitud saldrá demasiado alta.
Con una muestra aleatoria, como la de Muestra estratificada, el informe da la exactitud del mapa y la exactitud y superficie de cada clase, con intervalos del 95 % (Olofsson et al., 2014; Stehman, 2014). Con polígonos o puntos escogidos solo da recuentos simples.</translation>
  </message>
  <message>
   <source>Comparing the two dates…</source>
   <translation>Comparando las dos fechas…</translation>
  </message>
  <message>
   <source>Confidence</source>
   <translation>Confianza</translation>
  </message>
  <message>
   <source>Confidence runs from purple to yellow. Novelty is red where no label is alike.</source>
   <translation>La confianza va del morado al amarillo. La novedad es roja donde ninguna etiqueta se parece.</translation>
  </message>
  <message>
   <source>Confirm (Y)</source>
   <translation>Confirmar (Y)</translation>
  </message>
  <message>
   <source>Confusion matrix</source>
   <translation>Matriz de confusión</translation>
  </message>
  <message>
   <source>Copy labels</source>
   <translation>Copiar etiquetas</translation>
  </message>
  <message>
   <source>Copy labels to a GeoPackage…</source>
   <translation>Copiar etiquetas a un GeoPackage…</translation>
  </message>
  <message>
   <source>Correct (F)</source>
   <translation>Corregir (F)</translation>
  </message>
  <message>
   <source>Create a new GeoPackage for your clicks</source>
   <translation>Crear un GeoPackage nuevo para sus clics</translation>
  </message>
  <message>
   <source>Create…</source>
   <translation>Crear…</translation>
  </message>
  <message>
   <source>Cuts a raster of any number of bands into small connected regions that follow its edges, by Hyper-Manifold SLIC. The regions are smaller where the image is busy.
The output holds ids from 1, with 0 for nodata, and is drawn as outlines. It can be given to SGL Classify as its segments.</source>
   <translation>Divide un ráster de cualquier número de bandas en pequeñas regiones conexas que siguen sus bordes, con Hyper-Manifold SLIC. Son más pequeñas donde la imagen es más variada.
La salida tiene identificadores desde 1, con 0 para sin datos, y se dibuja como contornos. Puede darse a SGL Clasificar como segmentos.</translation>
  </message>
  <message>
   <source>Declarations that are likely wrong</source>
   <translation>Declaraciones probablemente erróneas</translation>
  </message>
  <message>
   <source>Declared</source>
   <translation>Declarada</translation>
  </message>
  <message>
   <source>Declared against final classes</source>
   <translation>Clases declaradas frente a finales</translation>
  </message>
  <message>
   <source>Declared class</source>
   <translation>Clase declarada</translation>
  </message>
  <message>
   <source>Delete class</source>
   <translation>Eliminar clase</translation>
  </message>
  <message>
   <source>Delete, with its labels</source>
   <translation>Eliminar, con sus etiquetas</translation>
  </message>
  <message>
   <source>Design</source>
   <translation>Diseño de muestreo</translation>
  </message>
  <message>
   <source>Design of the reference</source>
   <translation>Diseño de muestreo de la referencia</translation>
  </message>
  <message>
   <source>Discard</source>
   <translation>Descartar</translation>
  </message>
  <message>
   <source>Done</source>
   <translation>Listo</translation>
  </message>
  <message>
   <source>Doubt</source>
   <translation>Duda</translation>
  </message>
  <message>
   <source>Download and install into your QGIS profile? QGIS's own NumPy, SciPy and GDAL stay as they are, and you can go on working meanwhile.

Folder: {}</source>
   <translation>¿Descargar e instalar en su perfil de QGIS? NumPy, SciPy y GDAL de QGIS quedan como están, y puede seguir trabajando mientras tanto.

Carpeta: {}</translation>
  </message>
  <message>
   <source>Draw a random sample, or go on with this map's earlier one</source>
   <translation>Extraer una muestra aleatoria o seguir con la anterior de este mapa</translation>
  </message>
  <message>
   <source>Drawing the sample.</source>
   <translation>Extrayendo la muestra.</translation>
  </message>
  <message>
   <source>Drawing the sheet</source>
   <translation>Dibujando la hoja</translation>
  </message>
  <message>
   <source>Draws random pixels of a map, as points at their centres, to validate it.
An equal number for each class tells most about the rare classes. By area gives a narrower interval for the whole map. A class with too few pixels is taken whole.
The field 'class' holds what the map says. Add a field, fill it with what is really there, and give that field to Assess Accuracy. Keep the stratum's fields: with them, the sample also serves for a later map of the same area.</source>
   <translation>Extrae píxeles aleatorios de un mapa, como puntos en sus centros, para validarlo.
El mismo número por clase informa mejor de las clases raras. Por superficie da un intervalo más estrecho para todo el mapa. Una clase con muy pocos píxeles se toma entera.
El campo 'class' contiene lo que dice el mapa. Añada un campo, rellénelo con lo que hay realmente y déselo a Evaluar exactitud. Conserve los campos del estrato: con ellos, la muestra sirve también para un mapa posterior de la misma zona.</translation>
  </message>
  <message>
   <source>Each class's spectrum, and in bold that of the last click. Click to enlarge.</source>
   <translation>El espectro de cada clase y, en negrita, el del último clic. Haga clic para ampliar.</translation>
  </message>
  <message>
   <source>Earlier classes</source>
   <translation>Clases anteriores</translation>
  </message>
  <message>
   <source>Earlier date</source>
   <translation>Fecha anterior</translation>
  </message>
  <message>
   <source>Equal for each class</source>
   <translation>Igual para cada clase</translation>
  </message>
  <message>
   <source>Erase labels</source>
   <translation>Borrar etiquetas</translation>
  </message>
  <message>
   <source>Eraser ({}): click or drag over labels.</source>
   <translation>Borrador ({}): haga clic o arrastre sobre las etiquetas.</translation>
  </message>
  <message>
   <source>Error matrix, in percent of the map's area</source>
   <translation>Matriz de error, en porcentaje de la superficie del mapa</translation>
  </message>
  <message>
   <source>Estimated</source>
   <translation>Estimada</translation>
  </message>
  <message>
   <source>Estimated accuracy (a guess from the labels)</source>
   <translation>Exactitud estimada (según las etiquetas)</translation>
  </message>
  <message>
   <source>Estimated accuracy, high end</source>
   <translation>Exactitud estimada, límite inferior</translation>
  </message>
  <message>
   <source>Estimated accuracy, low end</source>
   <translation>Exactitud estimada, límite superior</translation>
  </message>
  <message>
   <source>Estimated accuracy: {:.0f} to {:.0%}
{}</source>
   <translation>Estimada: {:.0f} a {:.0%}
{}</translation>
  </message>
  <message>
   <source>Every pixel of the scene has been checked.</source>
   <translation>Se han comprobado todos los píxeles de la escena.</translation>
  </message>
  <message>
   <source>Every point has an answer. Press Finish for the report, or Back to change one.</source>
   <translation>Todos los puntos tienen respuesta. Pulse Terminar para el informe o Atrás para cambiar una.</translation>
  </message>
  <message>
   <source>Examples</source>
   <translation>Ejemplos</translation>
  </message>
  <message>
   <source>Extent</source>
   <translation>Extensión</translation>
  </message>
  <message>
   <source>Features to exclude</source>
   <translation>Objetos a excluir</translation>
  </message>
  <message>
   <source>Field of the answers</source>
   <translation>Campo de las respuestas</translation>
  </message>
  <message>
   <source>Field of the marks</source>
   <translation>Campo de las marcas</translation>
  </message>
  <message>
   <source>Field that names the zones</source>
   <translation>Campo que da nombre a las zonas</translation>
  </message>
  <message>
   <source>Files</source>
   <translation>Archivos</translation>
  </message>
  <message>
   <source>Final</source>
   <translation>Final</translation>
  </message>
  <message>
   <source>Final class</source>
   <translation>Clase final</translation>
  </message>
  <message>
   <source>Find One Class</source>
   <translation>Buscar una clase</translation>
  </message>
  <message>
   <source>Finish</source>
   <translation>Terminar</translation>
  </message>
  <message>
   <source>First components</source>
   <translation>Primeras componentes</translation>
  </message>
  <message>
   <source>Folder</source>
   <translation>Carpeta</translation>
  </message>
  <message>
   <source>Folder with the pretrained model (for computers with no network)</source>
   <translation>Carpeta con el modelo preentrenado (para equipos sin red)</translation>
  </message>
  <message>
   <source>For a map of change.</source>
   <translation>Para un mapa de cambios.</translation>
  </message>
  <message>
   <source>For an estimate, label each class in at least two separate places.</source>
   <translation>Para una estimación, etiquete cada clase en al menos dos lugares separados.</translation>
  </message>
  <message>
   <source>For each pixel, from 0 to 1, how sure the classifier was.</source>
   <translation>Para cada píxel, de 0 a 1, la seguridad del clasificador.</translation>
  </message>
  <message>
   <source>For example, Water</source>
   <translation>Por ejemplo, Agua</translation>
  </message>
  <message>
   <source>For the points to label next.</source>
   <translation>Para los siguientes puntos que etiquetar.</translation>
  </message>
  <message>
   <source>Forget them</source>
   <translation>Olvidarlas</translation>
  </message>
  <message>
   <source>Found</source>
   <translation>Encontrado</translation>
  </message>
  <message>
   <source>From 0 to 1.</source>
   <translation>De 0 a 1.</translation>
  </message>
  <message>
   <source>From 0 to 1. A pixel below it gets the class "Unclassified".</source>
   <translation>De 0 a 1. Un píxel por debajo recibe la clase «Unclassified».</translation>
  </message>
  <message>
   <source>From SGL Classify or the labelling panel.</source>
   <translation>De SGL Clasificar o del panel de etiquetado.</translation>
  </message>
  <message>
   <source>From any tool.</source>
   <translation>De cualquier herramienta.</translation>
  </message>
  <message>
   <source>Gain</source>
   <translation>Ganancia</translation>
  </message>
  <message>
   <source>Gains and losses</source>
   <translation>Ganancias y pérdidas</translation>
  </message>
  <message>
   <source>GeoPackage (*.gpkg)</source>
   <translation>GeoPackage (*.gpkg)</translation>
  </message>
  <message>
   <source>GeoTIFF (*.tif)</source>
   <translation>GeoTIFF (*.tif)</translation>
  </message>
  <message>
   <source>Give each labelled pixel its label</source>
   <translation>Dar a cada píxel etiquetado su etiqueta</translation>
  </message>
  <message>
   <source>Give the labels of "{}" to</source>
   <translation>Dar las etiquetas de «{}» a</translation>
  </message>
  <message>
   <source>Gives each patch that is under the least size to its largest neighbour, and can write the classes as polygons. Names and colours are kept.
Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks.</source>
   <translation>Asigna cada mancha menor que el tamaño mínimo a su vecina más grande y puede escribir las clases como polígonos. Se conservan nombres y colores.
Los píxeles que solo se tocan por una esquina son manchas distintas, así que un camino fino en diagonal puede desaparecer con el ruido.</translation>
  </message>
  <message>
   <source>Gives the true hectares of each class in each zone, in any CRS. A pixel counts in each zone that holds its centre. With no zones, the map is one zone.</source>
   <translation>Da las hectáreas reales de cada clase en cada zona, en cualquier SRC. Un píxel cuenta en cada zona que contiene su centro. Sin zonas, el mapa es una sola zona.</translation>
  </message>
  <message>
   <source>Go back to labelling. The answers so far are kept.</source>
   <translation>Volver a etiquetar. Se conservan las respuestas dadas.</translation>
  </message>
  <message>
   <source>Go by their metadata alone, and guess nothing about fill, collars, edges or which bands are measurements.</source>
   <translation>Atenerse solo a sus metadatos, sin suponer nada sobre rellenos, marcos, bordes ni qué bandas son mediciones.</translation>
  </message>
  <message>
   <source>Go to a label that the others contradict (M)</source>
   <translation>Ir a una etiqueta que las demás contradicen (M)</translation>
  </message>
  <message>
   <source>Go to the pixel that is most worth labelling (N)</source>
   <translation>Ir al píxel que más conviene etiquetar (N)</translation>
  </message>
  <message>
   <source>Go to the point before (B)</source>
   <translation>Ir al punto anterior (B)</translation>
  </message>
  <message>
   <source>Green</source>
   <translation>Verde</translation>
  </message>
  <message>
   <source>Guess nothing about fill, edges or which bands are measurements</source>
   <translation>No suponer nada sobre relleno, bordes o qué bandas son mediciones</translation>
  </message>
  <message>
   <source>HMS Superpixels</source>
   <translation>Superpíxeles HMS</translation>
  </message>
  <message>
   <source>HTML files (*.html)</source>
   <translation>Archivos HTML (*.html)</translation>
  </message>
  <message>
   <source>Hand Over</source>
   <translation>Entregar</translation>
  </message>
  <message>
   <source>Hand over</source>
   <translation>Entregar</translation>
  </message>
  <message>
   <source>Hand over…</source>
   <translation>Entregar…</translation>
  </message>
  <message>
   <source>How firmly labels stay where they are. Lower spreads them further.</source>
   <translation>Con qué firmeza se quedan las etiquetas en su sitio. Un valor menor las propaga más lejos.</translation>
  </message>
  <message>
   <source>How it was made</source>
   <translation>Cómo se hizo</translation>
  </message>
  <message>
   <source>How many of its labels the other labels would have got right</source>
   <translation>Cuántas de sus etiquetas habrían acertado las demás</translation>
  </message>
  <message>
   <source>How the points are shared out among the map's classes.</source>
   <translation>Cómo se reparten los puntos entre las clases del mapa.</translation>
  </message>
  <message>
   <source>How unlike every label a pixel is. Above 1, the labels cover nothing like it.</source>
   <translation>Cuánto difiere un píxel de todas las etiquetas. Por encima de 1, no cubren nada parecido.</translation>
  </message>
  <message>
   <source>Id of each parcel</source>
   <translation>Identificador de cada parcela</translation>
  </message>
  <message>
   <source>Ids from 1; 0 is nodata.</source>
   <translation>Identificadores desde 1; 0 es sin datos.</translation>
  </message>
  <message>
   <source>If it has no package for this computer: {}</source>
   <translation>Si no tiene ningún paquete para este equipo: {}</translation>
  </message>
  <message>
   <source>If the package index cannot be reached, check the network, and the proxy under Options &gt; Network.</source>
   <translation>Si no se llega al índice de paquetes, revise la red y el proxy en Opciones &gt; Red.</translation>
  </message>
  <message>
   <source>If {} holds ENVI's regions of interest, export them from ENVI as a shapefile.</source>
   <translation>Si {} contiene regiones de interés de ENVI, expórtelas desde ENVI como shapefile.</translation>
  </message>
  <message>
   <source>Imagery</source>
   <translation>Imágenes</translation>
  </message>
  <message>
   <source>Imagery of the later date</source>
   <translation>Imágenes de la fecha posterior</translation>
  </message>
  <message>
   <source>Import classes</source>
   <translation>Importar clases</translation>
  </message>
  <message>
   <source>Import classes…</source>
   <translation>Importar clases…</translation>
  </message>
  <message>
   <source>In your browser</source>
   <translation>En su navegador</translation>
  </message>
  <message>
   <source>Incorrect parameter value for {}</source>
   <translation>Valor de parámetro incorrecto para {}</translation>
  </message>
  <message>
   <source>Install</source>
   <translation>Instalar</translation>
  </message>
  <message>
   <source>Install them in {}, which is set as the Python for the child process.</source>
   <translation>Instálelos en {}, que es el Python configurado para el proceso hijo.</translation>
  </message>
  <message>
   <source>Installed. SGL Classifier is ready, and compiles its engine in the background.</source>
   <translation>Instalado. SGL Classifier está listo y compila su motor en segundo plano.</translation>
  </message>
  <message>
   <source>Installing {}. This takes a minute or two.</source>
   <translation>Instalando {}. Tarda uno o dos minutos.</translation>
  </message>
  <message>
   <source>Install…</source>
   <translation>Instalar…</translation>
  </message>
  <message>
   <source>It holds "Change" or "No change", or 2 or 1.</source>
   <translation>Contiene "Change" o "No change", o bien 2 o 1.</translation>
  </message>
  <message>
   <source>It is empty where the class is unknown.</source>
   <translation>Está vacío donde no se conoce la clase.</translation>
  </message>
  <message>
   <source>It is made if it is missing.</source>
   <translation>Si no existe, se crea.</translation>
  </message>
  <message>
   <source>It is none of these classes (A)</source>
   <translation>No es ninguna de estas clases (A)</translation>
  </message>
  <message>
   <source>It is put into the folder only if you give it.</source>
   <translation>Solo se incluye en la carpeta si lo indica.</translation>
  </message>
  <message>
   <source>It is what it looks like. For any other class, pick that and click the parcel.</source>
   <translation>Es lo que parece. Para otra clase, elíjala y haga clic en la parcela.</translation>
  </message>
  <message>
   <source>It needs labels.</source>
   <translation>Necesita etiquetas.</translation>
  </message>
  <message>
   <source>Its archive, its folder, its metadata file or its image, under the name that it came with. Or a STAC file or URL, or a data cube.</source>
   <translation>Su archivo comprimido, carpeta, metadatos o imagen, con su nombre original. O un archivo o URL STAC, o un cubo de datos.</translation>
  </message>
  <message>
   <source>Its labels, its layers and its files stay</source>
   <translation>Sus etiquetas, capas y archivos se conservan</translation>
  </message>
  <message>
   <source>K. Splitting and merging change the final number a little.</source>
   <translation>K. Las divisiones y fusiones cambian un poco el número final.</translation>
  </message>
  <message>
   <source>Kappa</source>
   <translation>Kappa</translation>
  </message>
  <message>
   <source>Keep every patch</source>
   <translation>Conservar todas las manchas</translation>
  </message>
  <message>
   <source>Keep in step</source>
   <translation>Mantener acordes</translation>
  </message>
  <message>
   <source>Key</source>
   <translation>Tecla</translation>
  </message>
  <message>
   <source>Known or declared class</source>
   <translation>Clase conocida o declarada</translation>
  </message>
  <message>
   <source>Label</source>
   <translation>Etiquetar</translation>
  </message>
  <message>
   <source>Label {} in another place too.</source>
   <translation>Etiquete {} también en otro lugar.</translation>
  </message>
  <message>
   <source>Labelled pixels</source>
   <translation>Píxeles etiquetados</translation>
  </message>
  <message>
   <source>Labelling Panel</source>
   <translation>Panel de etiquetado</translation>
  </message>
  <message>
   <source>Labels</source>
   <translation>Etiquetas</translation>
  </message>
  <message>
   <source>Labels (needed, unless a raster of them is given)</source>
   <translation>Etiquetas (necesarias, salvo que se dé un ráster de ellas)</translation>
  </message>
  <message>
   <source>Labels as a raster</source>
   <translation>Etiquetas como ráster</translation>
  </message>
  <message>
   <source>Labels of the earlier date</source>
   <translation>Etiquetas de la fecha anterior</translation>
  </message>
  <message>
   <source>Labels of the later date</source>
   <translation>Etiquetas de la fecha posterior</translation>
  </message>
  <message>
   <source>Labels on this scene</source>
   <translation>Etiquetas en esta escena</translation>
  </message>
  <message>
   <source>Land cover: a map of several classes, from a few labels of each</source>
   <translation>Cobertura del suelo: un mapa de varias clases, con pocas etiquetas de cada una</translation>
  </message>
  <message>
   <source>Last click</source>
   <translation>Último clic</translation>
  </message>
  <message>
   <source>Later classes</source>
   <translation>Clases posteriores</translation>
  </message>
  <message>
   <source>Later cloud mask</source>
   <translation>Máscara posterior</translation>
  </message>
  <message>
   <source>Later date</source>
   <translation>Fecha posterior</translation>
  </message>
  <message>
   <source>Layers and settings</source>
   <translation>Capas y ajustes</translation>
  </message>
  <message>
   <source>Layout template</source>
   <translation>Plantilla de composición</translation>
  </message>
  <message>
   <source>Layout templates (*.qpt)</source>
   <translation>Plantillas de composición (*.qpt)</translation>
  </message>
  <message>
   <source>Least confidence</source>
   <translation>Confianza mínima</translation>
  </message>
  <message>
   <source>Leave this parcel for later</source>
   <translation>Dejar esta parcela para más tarde</translation>
  </message>
  <message>
   <source>Leave this place out (X)</source>
   <translation>Omitir este lugar (X)</translation>
  </message>
  <message>
   <source>Leave this point for later (S)</source>
   <translation>Dejar este punto para después (S)</translation>
  </message>
  <message>
   <source>Left to review: not known yet</source>
   <translation>Por revisar: aún no se sabe</translation>
  </message>
  <message>
   <source>Left to review: {}</source>
   <translation>Por revisar: {}</translation>
  </message>
  <message>
   <source>List of classes</source>
   <translation>Lista de clases</translation>
  </message>
  <message>
   <source>Loading the scene…</source>
   <translation>Cargando la escena…</translation>
  </message>
  <message>
   <source>Logo</source>
   <translation>Logotipo</translation>
  </message>
  <message>
   <source>Looks like</source>
   <translation>Parece</translation>
  </message>
  <message>
   <source>Loss</source>
   <translation>Pérdida</translation>
  </message>
  <message>
   <source>Made on</source>
   <translation>Hecho el</translation>
  </message>
  <message>
   <source>Made with {}.</source>
   <translation>Hecho con {}.</translation>
  </message>
  <message>
   <source>Make the accuracy report from the answers so far</source>
   <translation>Crear el informe de exactitud con las respuestas dadas</translation>
  </message>
  <message>
   <source>Makes a land-cover map from a hyperspectral or multispectral raster and a few labels. There is nothing to tune.
About ten points for each class is a good start. Spread them over separate fields: points close together teach little more than one. Polygons and lines work too.
Whole numbers in the class field become the map's values. Text classes get 1, 2, 3 and so on, in sorted order. If the labels have a categorised style, the map takes its colours.
To map other scenes with the same labels, also save the training, and give it to Apply Training.
The estimated accuracy is a guess from the labels. To measure the accuracy, see Stratified Sample and Assess Accuracy.
Method: Superpixel Graph Learning (Sellars et al., 2020).</source>
   <translation>Crea un mapa de cobertura del suelo a partir de un ráster hiperespectral o multiespectral y unas pocas etiquetas. No hay nada que ajustar.
Unos diez puntos por clase son un buen comienzo. Repártalos por campos distintos: los puntos cercanos enseñan poco más que uno solo. También sirven polígonos y líneas.
Los números enteros del campo de clase pasan a ser los valores del mapa. Las clases de texto reciben 1, 2, 3, etc., por orden alfabético. Si las etiquetas tienen un estilo categorizado, el mapa toma sus colores.
Para cartografiar otras escenas con las mismas etiquetas, guarde también el entrenamiento y páselo a Aplicar entrenamiento.
La exactitud estimada es una conjetura a partir de las etiquetas. Para medirla, use Muestra estratificada y Evaluar exactitud.
Método: Superpixel Graph Learning (Sellars et al., 2020).</translation>
  </message>
  <message>
   <source>Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON or SNAP's .dim.
It also makes one layer of a season: the STAC items that a catalogue's search found, or a NetCDF or Zarr cube. Give an extent, so that only your area is fetched.
The layer has the good bands with their wavelengths, and is shown in true colour. Fill, cloud and shadow are masked by the product's own layers.
A .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, data cubes and STAC items, a GeoTIFF copy is made beside the .vrt, which can take a few gigabytes.</source>
   <translation>Crea una capa de un producto tal como se descargó: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON o el .dim de SNAP.
También crea una capa de una serie temporal: los ítems STAC de una búsqueda en un catálogo, o un cubo NetCDF o Zarr. Indique una extensión para descargar solo su zona.
La capa tiene las bandas válidas con sus longitudes de onda y se muestra en color verdadero. El relleno, las nubes y las sombras se enmascaran con las capas del propio producto.
Un .vrt apunta al producto, así que no lo mueva. De los productos HDF5 y NetCDF, los cubos de datos y los ítems STAC se hace una copia GeoTIFF junto al .vrt, que puede ocupar varios gigabytes.</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>Mapa</translation>
  </message>
  <message>
   <source>Map (H)</source>
   <translation>Mapa (H)</translation>
  </message>
  <message>
   <source>Map Change</source>
   <translation>Cartografiar cambios</translation>
  </message>
  <message>
   <source>Map accuracy</source>
   <translation>Exactitud del mapa</translation>
  </message>
  <message>
   <source>Map accuracy, high end of the 95% interval</source>
   <translation>Exactitud del mapa, límite superior del intervalo del 95 %</translation>
  </message>
  <message>
   <source>Map accuracy, low end of the 95% interval</source>
   <translation>Exactitud del mapa, límite inferior del intervalo del 95 %</translation>
  </message>
  <message>
   <source>Maps a scene with the training file that SGL Classify made of another.
A training often fails on another date or in other light. The novel share says how much of this scene is unlike anything that was labelled. If it is high, add two or three labels a class on this scene.</source>
   <translation>Cartografía una escena con el archivo de entrenamiento que SGL Clasificar hizo de otra.
Un entrenamiento suele fallar en otra fecha o con otra luz. La proporción novedosa indica cuánto de esta escena no se parece a nada etiquetado. Si es alta, añada dos o tres etiquetas por clase en esta escena.</translation>
  </message>
  <message>
   <source>Maps one thing, such as a plant, a flood or solar panels, from about ten examples of it. You need not label anything else.
A few counter-examples improve the map. Label places that it finds wrongly, or the suggested points, as any other class. Then fill in the class field and the class to find.
If the class covers more than half of the scene, use SGL Classify.</source>
   <translation>Cartografía una sola cosa, como una planta, una inundación o paneles solares, a partir de unos diez ejemplos. No hace falta etiquetar nada más.
Unos pocos contraejemplos mejoran el mapa. Etiquete con otra clase los lugares que detecta por error, o los puntos sugeridos. Indique después el campo de clase y la clase que buscar.
Si la clase cubre más de la mitad de la escena, use SGL Clasificar.</translation>
  </message>
  <message>
   <source>Maps what has changed between two dates. They may be radar, photographs or spectra, from two sensors, and on different grids. Two class maps are compared class by class.
Where the map is wrong, put a few marks and run it again. With about ten labels a class on the earlier date, the map also says from what to what.
Most of the land must be unchanged, and the dates should be of one time of year. Cloud that is not masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy.</source>
   <translation>Cartografía lo que ha cambiado entre dos fechas. Pueden ser radar, fotografías o espectros, de dos sensores y en cuadrículas distintas. Dos mapas de clases se comparan clase por clase.
Donde el mapa se equivoque, ponga unas marcas y ejecútelo de nuevo. Con unas diez etiquetas por clase en la fecha anterior, el mapa dice también de qué a qué.
La mayor parte del terreno debe estar sin cambios, y las fechas deberían ser de la misma época del año. Las nubes sin máscara cuentan como cambio. Para estimar las superficies, extraiga una muestra estratificada y evalúe la exactitud.</translation>
  </message>
  <message>
   <source>Marks</source>
   <translation>Marcas</translation>
  </message>
  <message>
   <source>Mask cloud and shadow</source>
   <translation>Enmascarar nubes y sombras</translation>
  </message>
  <message>
   <source>Mask values to leave out</source>
   <translation>Valores de máscara a excluir</translation>
  </message>
  <message>
   <source>Masked values</source>
   <translation>Valores enmascarados</translation>
  </message>
  <message>
   <source>Match this scene to the training scene</source>
   <translation>Igualar esta escena a la de entrenamiento</translation>
  </message>
  <message>
   <source>Measure the shift between the dates, and take it out.</source>
   <translation>Medir el desplazamiento entre las fechas y corregirlo.</translation>
  </message>
  <message>
   <source>Measured accuracy: {:.0%}
95% interval {:.0f} to {:.0%}, {}</source>
   <translation>Medida: {:.0%}
95 %: {:.0f} a {:.0%}, {}</translation>
  </message>
  <message>
   <source>Memory budget in MB (0: automatic)</source>
   <translation>Memoria disponible en MB (0: automática)</translation>
  </message>
  <message>
   <source>Merge classes</source>
   <translation>Fusionar clases</translation>
  </message>
  <message>
   <source>Merge into…</source>
   <translation>Fusionar con…</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>Método</translation>
  </message>
  <message>
   <source>Minimum mapping unit</source>
   <translation>Unidad mínima cartografiable</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in hectares</source>
   <translation>Unidad mínima cartografiable, en hectáreas</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in pixels</source>
   <translation>Unidad mínima cartografiable, en píxeles</translation>
  </message>
  <message>
   <source>Missing or broken Python packages: {}.</source>
   <translation>Paquetes de Python ausentes o dañados: {}.</translation>
  </message>
  <message>
   <source>More bands</source>
   <translation>Más bandas</translation>
  </message>
  <message>
   <source>More places of known class.</source>
   <translation>Más lugares de clase conocida.</translation>
  </message>
  <message>
   <source>More points give narrower intervals. By area, this is the least that a class gets.</source>
   <translation>Más puntos dan intervalos más estrechos. Por superficie, es el mínimo de cada clase.</translation>
  </message>
  <message>
   <source>Move class</source>
   <translation>Mover clase</translation>
  </message>
  <message>
   <source>Move down</source>
   <translation>Bajar</translation>
  </message>
  <message>
   <source>Move up</source>
   <translation>Subir</translation>
  </message>
  <message>
   <source>N</source>
   <translation>N</translation>
  </message>
  <message>
   <source>Name 20 random places with the map hidden, to measure its accuracy</source>
   <translation>Nombrar 20 lugares al azar con el mapa oculto, para medir su exactitud</translation>
  </message>
  <message>
   <source>Name of a new class</source>
   <translation>Nombre de una clase nueva</translation>
  </message>
  <message>
   <source>Names, codes and colours from a table, a style or a training</source>
   <translation>Nombres, códigos y colores de una tabla, un estilo o un entrenamiento</translation>
  </message>
  <message>
   <source>Net</source>
   <translation>Neto</translation>
  </message>
  <message>
   <source>New label layer</source>
   <translation>Nueva capa de etiquetas</translation>
  </message>
  <message>
   <source>New legend</source>
   <translation>Nueva leyenda</translation>
  </message>
  <message>
   <source>New name</source>
   <translation>Nuevo nombre</translation>
  </message>
  <message>
   <source>New…</source>
   <translation>Nueva…</translation>
  </message>
  <message>
   <source>No change</source>
   <translation>Sin cambio</translation>
  </message>
  <message>
   <source>No class</source>
   <translation>Sin clase</translation>
  </message>
  <message>
   <source>No numba for this computer fits QGIS's NumPy {}.</source>
   <translation>Ningún numba para este equipo es compatible con NumPy {} de QGIS.</translation>
  </message>
  <message>
   <source>No parcel is left to review. To check any other, pick its class and click it.</source>
   <translation>No queda ninguna parcela por revisar. Para comprobar otra, elija su clase y haga clic en ella.</translation>
  </message>
  <message>
   <source>No point has an answer yet.</source>
   <translation>Ningún punto tiene respuesta todavía.</translation>
  </message>
  <message>
   <source>None: the accuracy has not been measured</source>
   <translation>Ninguna: la exactitud no se ha medido</translation>
  </message>
  <message>
   <source>Not a random sample</source>
   <translation>No es una muestra aleatoria</translation>
  </message>
  <message>
   <source>Not saved. {}</source>
   <translation>No se guardó. {}</translation>
  </message>
  <message>
   <source>Not this</source>
   <translation>Esto no</translation>
  </message>
  <message>
   <source>Notes</source>
   <translation>Notas</translation>
  </message>
  <message>
   <source>Nothing is declared</source>
   <translation>No hay nada declarado</translation>
  </message>
  <message>
   <source>Nothing was assumed.</source>
   <translation>No se ha supuesto nada.</translation>
  </message>
  <message>
   <source>Nothing was changed.</source>
   <translation>No se ha cambiado nada.</translation>
  </message>
  <message>
   <source>Novelty</source>
   <translation>Novedad</translation>
  </message>
  <message>
   <source>Now label a second class, and the map appears. To map this class alone, press New…</source>
   <translation>Etiquete ahora una segunda clase y aparecerá el mapa. Para cartografiar solo esta clase, pulse Nuevo…</translation>
  </message>
  <message>
   <source>NumPy and GDAL are part of QGIS. Remove any copy that pip has added, or reinstall QGIS.</source>
   <translation>NumPy y GDAL forman parte de QGIS. Quite las copias que haya añadido pip o reinstale QGIS.</translation>
  </message>
  <message>
   <source>Number of points to suggest</source>
   <translation>Número de puntos que sugerir</translation>
  </message>
  <message>
   <source>Number of superpixels</source>
   <translation>Número de superpíxeles</translation>
  </message>
  <message>
   <source>Number of warnings</source>
   <translation>Número de advertencias</translation>
  </message>
  <message>
   <source>Of the same land, with any bands.</source>
   <translation>Del mismo terreno, con cualesquiera bandas.</translation>
  </message>
  <message>
   <source>On the map</source>
   <translation>En el mapa</translation>
  </message>
  <message>
   <source>One band or hundreds.</source>
   <translation>Una banda o cientos.</translation>
  </message>
  <message>
   <source>One class: find all of one thing, from a few examples</source>
   <translation>Una clase: encontrar todo lo de un tipo, con pocos ejemplos</translation>
  </message>
  <message>
   <source>One date, or better a season.</source>
   <translation>Una fecha o, mejor, una serie temporal.</translation>
  </message>
  <message>
   <source>One named band for each class.</source>
   <translation>Una banda con nombre por clase.</translation>
  </message>
  <message>
   <source>One self-contained file.</source>
   <translation>Un único archivo autónomo.</translation>
  </message>
  <message>
   <source>Only pixels inside these polygons are used. The others are nodata.</source>
   <translation>Solo se usan los píxeles dentro de estos polígonos. Los demás quedan sin datos.</translation>
  </message>
  <message>
   <source>Opacity</source>
   <translation>Opacidad</translation>
  </message>
  <message>
   <source>Open Satellite Product</source>
   <translation>Abrir producto de satélite</translation>
  </message>
  <message>
   <source>Open report</source>
   <translation>Abrir informe</translation>
  </message>
  <message>
   <source>Open the folder</source>
   <translation>Abrir la carpeta</translation>
  </message>
  <message>
   <source>Open the manual</source>
   <translation>Abrir el manual</translation>
  </message>
  <message>
   <source>Open the sheet</source>
   <translation>Abrir la hoja</translation>
  </message>
  <message>
   <source>Or a reference raster</source>
   <translation>O un ráster de referencia</translation>
  </message>
  <message>
   <source>Or do it yourself. {}</source>
   <translation>O hágalo usted. {}</translation>
  </message>
  <message>
   <source>Or parcels</source>
   <translation>O parcelas</translation>
  </message>
  <message>
   <source>Other</source>
   <translation>Otro</translation>
  </message>
  <message>
   <source>Other bands, dates or a DEM, on any grid and in any CRS. They are read onto the grid of the first raster.</source>
   <translation>Otras bandas, fechas o un MDE, en cualquier malla y SRC. Se leen sobre la malla del primer ráster.</translation>
  </message>
  <message>
   <source>Other work uses these labels too, and would get a new class. Pick another of their classes, or copy them first.</source>
   <translation>Otro trabajo usa también estas etiquetas y recibiría una clase nueva. Elija otra de sus clases, o cópielas primero.</translation>
  </message>
  <message>
   <source>Overall accuracy, by plain counts</source>
   <translation>Exactitud global, por recuento simple</translation>
  </message>
  <message>
   <source>Paper</source>
   <translation>Artículo</translation>
  </message>
  <message>
   <source>Paper method: beta</source>
   <translation>Método del artículo: beta</translation>
  </message>
  <message>
   <source>Paper method: h</source>
   <translation>Método del artículo: h</translation>
  </message>
  <message>
   <source>Paper method: mu</source>
   <translation>Método del artículo: mu</translation>
  </message>
  <message>
   <source>Paper method: neighbours</source>
   <translation>Método del artículo: neighbours</translation>
  </message>
  <message>
   <source>Paper method: sigma_l</source>
   <translation>Método del artículo: sigma_l</translation>
  </message>
  <message>
   <source>Paper method: sigma_s</source>
   <translation>Método del artículo: sigma_s</translation>
  </message>
  <message>
   <source>Parcel</source>
   <translation>Parcela</translation>
  </message>
  <message>
   <source>Parcel id</source>
   <translation>Id. de parcela</translation>
  </message>
  <message>
   <source>Parcel {}</source>
   <translation>Parcela {}</translation>
  </message>
  <message>
   <source>Parcel {} is declared as {}, and looks like {}. The chance that the declaration is wrong is {:.0%}.</source>
   <translation>La parcela {} está declarada como {} y parece {}. La probabilidad de que la declaración sea errónea es del {:.0%}.</translation>
  </message>
  <message>
   <source>Parcels</source>
   <translation>Parcelas</translation>
  </message>
  <message>
   <source>Parcels: check a register, and give each parcel a class</source>
   <translation>Parcelas: comprobar un registro y dar una clase a cada parcela</translation>
  </message>
  <message>
   <source>Pick a class first.</source>
   <translation>Elija antes una clase.</translation>
  </message>
  <message>
   <source>Pick a layer of labels, or make one with Create…</source>
   <translation>Elija una capa de etiquetas, o genere una con Crear…</translation>
  </message>
  <message>
   <source>Pick a saved map, and press Start. You then name random points without seeing what the map says.</source>
   <translation>Elija un mapa guardado y pulse Iniciar. Nombrará puntos al azar sin ver lo que dice el mapa.</translation>
  </message>
  <message>
   <source>Pictures (*.png *.jpg *.jpeg *.svg)</source>
   <translation>Imágenes (*.png *.jpg *.jpeg *.svg)</translation>
  </message>
  <message>
   <source>Pixel size</source>
   <translation>Tamaño de píxel</translation>
  </message>
  <message>
   <source>Place {} of {}. What is at the centre of the ring? Press its class's key, or click it in the list.</source>
   <translation>Lugar {} de {}. ¿Qué hay en el centro del anillo? Pulse la tecla de su clase, o haga clic en ella en la lista.</translation>
  </message>
  <message>
   <source>Place {} of {}. What is inside the outline? Press its class's key, or click it in the list.</source>
   <translation>Lugar {} de {}. ¿Qué hay dentro del contorno? Pulse la tecla de su clase, o haga clic en ella en la lista.</translation>
  </message>
  <message>
   <source>Places that you know. Each holds, and teaches the map what you count as change.</source>
   <translation>Lugares que usted conoce. Cada uno se respeta y enseña al mapa qué cuenta usted como cambio.</translation>
  </message>
  <message>
   <source>Plain counts of pixels, and their hectares. For estimates that allow for errors, use Assess Accuracy.</source>
   <translation>Recuentos simples de píxeles y sus hectáreas. Para estimaciones que corrijan los errores, use Evaluar exactitud.</translation>
  </message>
  <message>
   <source>Point ({}): click to label one pixel.</source>
   <translation>Punto ({}): un clic etiqueta un píxel.</translation>
  </message>
  <message>
   <source>Points a class</source>
   <translation>Puntos por clase</translation>
  </message>
  <message>
   <source>Points for each class</source>
   <translation>Puntos para cada clase</translation>
  </message>
  <message>
   <source>Points in all (by area, or simple random)</source>
   <translation>Puntos en total (por superficie o aleatorio simple)</translation>
  </message>
  <message>
   <source>Points to label next</source>
   <translation>Siguientes puntos que etiquetar</translation>
  </message>
  <message>
   <source>Points with the map's class, and with their stratum and its size.</source>
   <translation>Puntos con la clase del mapa, su estrato y el tamaño de este.</translation>
  </message>
  <message>
   <source>Points, polygons or lines, in any CRS.</source>
   <translation>Puntos, polígonos o líneas, en cualquier SRC.</translation>
  </message>
  <message>
   <source>Polygon ({}): click the corners, and right-click to end.</source>
   <translation>Polígono ({}): haga clic en los vértices y termine con el botón derecho.</translation>
  </message>
  <message>
   <source>Polygons</source>
   <translation>Polígonos</translation>
  </message>
  <message>
   <source>Polygons in any CRS, such as districts or estates. They may overlap.</source>
   <translation>Polígonos en cualquier SRC, como distritos o fincas. Pueden solaparse.</translation>
  </message>
  <message>
   <source>Polygons of one name are one zone.</source>
   <translation>Los polígonos de un mismo nombre son una zona.</translation>
  </message>
  <message>
   <source>Polygons, in any CRS.</source>
   <translation>Polígonos, en cualquier SRC.</translation>
  </message>
  <message>
   <source>Prepared by</source>
   <translation>Elaborado por</translation>
  </message>
  <message>
   <source>Prepared for</source>
   <translation>Elaborado para</translation>
  </message>
  <message>
   <source>Press M, or click a row, to review the most doubted parcel.</source>
   <translation>Pulse M, o haga clic en una fila, para revisar la parcela más dudosa.</translation>
  </message>
  <message>
   <source>Pretrained features</source>
   <translation>Rasgos preentrenados</translation>
  </message>
  <message>
   <source>Pretrained features, for photographs (88 MB download)</source>
   <translation>Rasgos preentrenados, para fotografías (descarga de 88 MB)</translation>
  </message>
  <message>
   <source>Probabilities</source>
   <translation>Probabilidades</translation>
  </message>
  <message>
   <source>Probability</source>
   <translation>Probabilidad</translation>
  </message>
  <message>
   <source>Probability of change</source>
   <translation>Probabilidad de cambio</translation>
  </message>
  <message>
   <source>Probability of the class</source>
   <translation>Probabilidad de la clase</translation>
  </message>
  <message>
   <source>Producer's accuracy</source>
   <translation>Exactitud del productor</translation>
  </message>
  <message>
   <source>Product</source>
   <translation>Producto</translation>
  </message>
  <message>
   <source>Puts a finished result into a folder that can go to a client as it is: a map sheet, a QGIS project, a report and the data. It classifies nothing.
Give a class raster from any tool, or an output of Classify Parcels. With an answered sample, the sheet and the report state the measured accuracy.
An earlier hand-over of the same title is replaced. No other file in the folder is touched.</source>
   <translation>Pone un resultado terminado en una carpeta que puede ir tal cual a un cliente: una hoja cartográfica, un proyecto de QGIS, un informe y los datos. No clasifica nada.
Indique un ráster de clases de cualquier herramienta, o una salida de Clasificar parcelas. Con una muestra respondida, la hoja y el informe indican la exactitud medida.
Se sustituye una entrega anterior del mismo título. No se toca ningún otro archivo de la carpeta.</translation>
  </message>
  <message>
   <source>QGIS ended before these labels were saved</source>
   <translation>QGIS se cerró antes de guardar estas etiquetas</translation>
  </message>
  <message>
   <source>QGIS ended while the engine was starting last time, so jobs now run in a child process. To undo this, see Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>QGIS se cerró la última vez al arrancar el motor, así que los trabajos se ejecutan ahora en un proceso hijo. Para deshacerlo, vea Opciones &gt; Procesos &gt; Proveedores &gt; SGL Classifier.</translation>
  </message>
  <message>
   <source>QGIS finds no geometry in {}. Load it with Add Delimited Text Layer, or export it as GeoJSON.</source>
   <translation>QGIS no encuentra geometría en {}. Cárguelo como capa de texto delimitado o expórtelo como GeoJSON.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install the package python3-pip with OSGeo4W Setup, and try again.</source>
   <translation>El Python de QGIS no tiene pip. Instale el paquete python3-pip con OSGeo4W Setup y vuelva a intentarlo.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install your system's package python3-pip, as with: sudo apt-get install python3-pip. Then try again.</source>
   <translation>El Python de QGIS no tiene pip. Instale el paquete del sistema python3-pip, por ejemplo con: sudo apt-get install python3-pip. Luego vuelva a intentarlo.</translation>
  </message>
  <message>
   <source>Radiometry</source>
   <translation>Radiometría</translation>
  </message>
  <message>
   <source>Raster</source>
   <translation>Ráster</translation>
  </message>
  <message>
   <source>Red</source>
   <translation>Rojo</translation>
  </message>
  <message>
   <source>Reference</source>
   <translation>Referencia</translation>
  </message>
  <message>
   <source>Reference layer (or a raster, below)</source>
   <translation>Capa de referencia (o un ráster, más abajo)</translation>
  </message>
  <message>
   <source>Reference pixels used</source>
   <translation>Píxeles de referencia usados</translation>
  </message>
  <message>
   <source>Region ({}): click to label what is outlined. The wheel sizes it.</source>
   <translation>Región ({}): un clic etiqueta lo contorneado. La rueda cambia su tamaño.</translation>
  </message>
  <message>
   <source>Register</source>
   <translation>Registro</translation>
  </message>
  <message>
   <source>Remove from the list</source>
   <translation>Quitar de la lista</translation>
  </message>
  <message>
   <source>Rename</source>
   <translation>Cambiar el nombre</translation>
  </message>
  <message>
   <source>Rename class</source>
   <translation>Renombrar clase</translation>
  </message>
  <message>
   <source>Rename or remove this piece of work</source>
   <translation>Cambiar el nombre de este trabajo o quitarlo</translation>
  </message>
  <message>
   <source>Rename…</source>
   <translation>Renombrar…</translation>
  </message>
  <message>
   <source>Replace the earlier hand-over of this title?</source>
   <translation>¿Sustituir la entrega anterior con este título?</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>Informe</translation>
  </message>
  <message>
   <source>Restore unsaved labels</source>
   <translation>Recuperar etiquetas</translation>
  </message>
  <message>
   <source>Right</source>
   <translation>Acierto</translation>
  </message>
  <message>
   <source>Right-click the map to see a spectrum</source>
   <translation>Clic derecho: ver un espectro</translation>
  </message>
  <message>
   <source>Run jobs in a child process</source>
   <translation>Ejecutar los trabajos en un proceso hijo</translation>
  </message>
  <message>
   <source>Running in a child process.</source>
   <translation>Ejecutando en un proceso hijo.</translation>
  </message>
  <message>
   <source>SGL Classifier: label a raster and watch the map follow</source>
   <translation>SGL Classifier: etiquete un ráster y vea cómo le sigue el mapa</translation>
  </message>
  <message>
   <source>SGL Classify</source>
   <translation>SGL Clasificar</translation>
  </message>
  <message>
   <source>SGL Labelling</source>
   <translation>Etiquetado SGL</translation>
  </message>
  <message>
   <source>Sample</source>
   <translation>Muestra</translation>
  </message>
  <message>
   <source>Save and import</source>
   <translation>Guardar e importar</translation>
  </message>
  <message>
   <source>Save labels</source>
   <translation>Guardar etiquetas</translation>
  </message>
  <message>
   <source>Save map…</source>
   <translation>Guardar mapa…</translation>
  </message>
  <message>
   <source>Save parcels…</source>
   <translation>Guardar parcelas…</translation>
  </message>
  <message>
   <source>Save the labels, and the whole map at full resolution</source>
   <translation>Guardar las etiquetas y todo el mapa a resolución completa</translation>
  </message>
  <message>
   <source>Save the map, and measure it on a random sample</source>
   <translation>Guardar el mapa y medirlo con una muestra aleatoria</translation>
  </message>
  <message>
   <source>Save training</source>
   <translation>Guardar entrenamiento</translation>
  </message>
  <message>
   <source>Save training…</source>
   <translation>Guardar entrenamiento…</translation>
  </message>
  <message>
   <source>Save what the labels teach, to map other scenes with</source>
   <translation>Guardar lo que enseñan las etiquetas, para cartografiar otras escenas</translation>
  </message>
  <message>
   <source>Saved {}.</source>
   <translation>Guardado {}.</translation>
  </message>
  <message>
   <source>Scene</source>
   <translation>Escena</translation>
  </message>
  <message>
   <source>See what was assumed about the input</source>
   <translation>Ver qué se ha supuesto sobre la entrada</translation>
  </message>
  <message>
   <source>Seed</source>
   <translation>Semilla</translation>
  </message>
  <message>
   <source>Segments</source>
   <translation>Segmentos</translation>
  </message>
  <message>
   <source>Share</source>
   <translation>Proporción</translation>
  </message>
  <message>
   <source>Share of the land that has changed</source>
   <translation>Proporción del terreno que ha cambiado</translation>
  </message>
  <message>
   <source>Share of the scene that is novel</source>
   <translation>Proporción novedosa de la escena</translation>
  </message>
  <message>
   <source>Share of the scene that is of the class</source>
   <translation>Proporción de la escena que es de la clase</translation>
  </message>
  <message>
   <source>Share of the scene that is unlike the labels</source>
   <translation>Proporción de la escena distinta de las etiquetas</translation>
  </message>
  <message>
   <source>Short-wave infrared</source>
   <translation>Infrarrojo de onda corta</translation>
  </message>
  <message>
   <source>Simple random</source>
   <translation>Aleatorio simple</translation>
  </message>
  <message>
   <source>Skip</source>
   <translation>Saltar</translation>
  </message>
  <message>
   <source>Skip (S)</source>
   <translation>Omitir (S)</translation>
  </message>
  <message>
   <source>Smaller patches join their largest neighbour.</source>
   <translation>Las manchas menores se unen a su vecina más grande.</translation>
  </message>
  <message>
   <source>Spectra: each class's mean and standard deviation</source>
   <translation>Espectros: media y desviación típica de cada clase</translation>
  </message>
  <message>
   <source>Spot check</source>
   <translation>Control</translation>
  </message>
  <message>
   <source>Spot checks</source>
   <translation>Controles</translation>
  </message>
  <message>
   <source>Start another piece of work: land cover, one class, change or parcels</source>
   <translation>Empezar otro trabajo: cobertura del suelo, una clase, cambio o parcelas</translation>
  </message>
  <message>
   <source>Start or resume</source>
   <translation>Iniciar o reanudar</translation>
  </message>
  <message>
   <source>Starting number of superpixels (0: automatic)</source>
   <translation>Número inicial de superpíxeles (0: automático)</translation>
  </message>
  <message>
   <source>Status</source>
   <translation>Estado</translation>
  </message>
  <message>
   <source>Stop</source>
   <translation>Parar</translation>
  </message>
  <message>
   <source>Stratified Sample</source>
   <translation>Muestra estratificada</translation>
  </message>
  <message>
   <source>Stratified by this map's classes</source>
   <translation>Estratificado por las clases de este mapa</translation>
  </message>
  <message>
   <source>Such as 3,8-10, or scl, qa_pixel, qa60, fmask, oa_fmask or udm2. By default, as its name says, or else all but 0.</source>
   <translation>Por ejemplo 3,8-10, o scl, qa_pixel, qa60, fmask, oa_fmask o udm2. Por defecto, lo que indique su nombre o, si no, todo salvo 0.</translation>
  </message>
  <message>
   <source>Superpixel polygons</source>
   <translation>Polígonos de superpíxeles</translation>
  </message>
  <message>
   <source>Superpixels</source>
   <translation>Superpíxeles</translation>
  </message>
  <message>
   <source>Tables, styles and trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</source>
   <translation>Tablas, estilos y entrenamientos (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</translation>
  </message>
  <message>
   <source>Tabulate Areas</source>
   <translation>Tabular superficies</translation>
  </message>
  <message>
   <source>Take back the last change to the labels or the classes</source>
   <translation>Deshacer el último cambio en las etiquetas o las clases</translation>
  </message>
  <message>
   <source>Take the raster as declared</source>
   <translation>Tomar el ráster tal como se declara</translation>
  </message>
  <message>
   <source>Take the rasters as declared</source>
   <translation>Tomar los rásteres tal como se declaran</translation>
  </message>
  <message>
   <source>Taken on</source>
   <translation>Tomadas el</translation>
  </message>
  <message>
   <source>That edit changed {:.0%} of the scene, far from where you clicked. Press N to look there.</source>
   <translation>Esa edición ha cambiado el {:.0%} de la escena, lejos de donde hizo clic. Pulse N para mirar allí.</translation>
  </message>
  <message>
   <source>That file holds the layer "{}", which is in use. Choose another name.</source>
   <translation>Ese archivo contiene la capa "{}", que está en uso. Elija otro nombre.</translation>
  </message>
  <message>
   <source>That place cannot be given in the label layer's CRS.</source>
   <translation>Ese lugar no puede expresarse en el SRC de la capa de etiquetas.</translation>
  </message>
  <message>
   <source>That place is outside the raster.</source>
   <translation>Ese lugar está fuera del ráster.</translation>
  </message>
  <message>
   <source>That was the last. Press Done (Enter) to see the accuracy, or Back to change an answer.</source>
   <translation>Era el último. Pulse Listo (Intro) para ver la exactitud o Atrás para cambiar una respuesta.</translation>
  </message>
  <message>
   <source>The accuracy has not been measured.</source>
   <translation>La exactitud no se ha medido.</translation>
  </message>
  <message>
   <source>The accuracy is {} (95% interval {} to {}), measured at {} random points.</source>
   <translation>La exactitud es del {} (intervalo del 95 %: {} a {}), medida en {} puntos aleatorios.</translation>
  </message>
  <message>
   <source>The area of the polygons by their final class, and by their declared one.</source>
   <translation>La superficie de los polígonos por su clase final y por la declarada.</translation>
  </message>
  <message>
   <source>The chance, from 0 to 1, that the pixel's class is right.</source>
   <translation>La probabilidad, de 0 a 1, de que la clase del píxel sea correcta.</translation>
  </message>
  <message>
   <source>The class</source>
   <translation>La clase</translation>
  </message>
  <message>
   <source>The class's share of the map</source>
   <translation>La proporción de la clase en el mapa</translation>
  </message>
  <message>
   <source>The classes as a raster. Keep its .qml and .aux.xml files with it, since they hold the legend.</source>
   <translation>Las clases como ráster. Conserve junto a él sus archivos .qml y .aux.xml, pues contienen la leyenda.</translation>
  </message>
  <message>
   <source>The client gets the map that is on the screen: a sheet, a QGIS project, a report and the data.</source>
   <translation>El cliente recibe el mapa que está en pantalla: una hoja, un proyecto de QGIS, un informe y los datos.</translation>
  </message>
  <message>
   <source>The client's folder is ready.</source>
   <translation>La carpeta del cliente está lista.</translation>
  </message>
  <message>
   <source>The confidence</source>
   <translation>La confianza</translation>
  </message>
  <message>
   <source>The declaration is right</source>
   <translation>La declaración es correcta</translation>
  </message>
  <message>
   <source>The disk of your QGIS profile is full. Free 500 MB, and try again.</source>
   <translation>El disco de su perfil de QGIS está lleno. Libere 500 MB y vuelva a intentarlo.</translation>
  </message>
  <message>
   <source>The engine cannot start on QGIS's own Python, not even in a child process, and installing packages will not change that. Make another Python with numba, SciPy and GDAL, as the manual's install page shows, and name it under Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>El motor no arranca con el Python de QGIS, ni siquiera en un proceso hijo, e instalar paquetes no lo cambiará. Prepare otro Python con numba, SciPy y GDAL, como muestra la página de instalación del manual, e indíquelo en Opciones &gt; Procesos &gt; Proveedores &gt; SGL Classifier.</translation>
  </message>
  <message>
   <source>The engine does not start on {}: {}</source>
   <translation>El motor no arranca con {}: {}</translation>
  </message>
  <message>
   <source>The feature id</source>
   <translation>El id. del objeto</translation>
  </message>
  <message>
   <source>The files are named after it.</source>
   <translation>Los archivos llevan su nombre.</translation>
  </message>
  <message>
   <source>The finest superpixels that were used.</source>
   <translation>Los superpíxeles más finos que se usaron.</translation>
  </message>
  <message>
   <source>The labels were not saved: {}</source>
   <translation>No se guardaron las etiquetas: {}</translation>
  </message>
  <message>
   <source>The larger of the two holds.</source>
   <translation>Se aplica el mayor de los dos.</translation>
  </message>
  <message>
   <source>The layer "{}" cannot be edited. Use Copy labels to a GeoPackage, in the menu beside Hand over.</source>
   <translation>La capa "{}" no se puede editar. Copie las etiquetas a un GeoPackage, en el menú junto a Entregar.</translation>
  </message>
  <message>
   <source>The layer "{}" did not accept the label.</source>
   <translation>La capa «{}» no aceptó la etiqueta.</translation>
  </message>
  <message>
   <source>The layer "{}" is being edited, so its file cannot be replaced.</source>
   <translation>La capa «{}» se está editando, así que no se puede reemplazar su archivo.</translation>
  </message>
  <message>
   <source>The layer "{}" is not in the project, or its file has gone. Choose another for "{}".</source>
   <translation>La capa "{}" no está en el proyecto, o falta su archivo. Elija otra para "{}".</translation>
  </message>
  <message>
   <source>The layer has no field "{}". Its fields are: {}.</source>
   <translation>La capa no tiene el campo «{}». Sus campos son: {}.</translation>
  </message>
  <message>
   <source>The layer's own style</source>
   <translation>El estilo propio de la capa</translation>
  </message>
  <message>
   <source>The log and the report name parcels by it. With none, the output gets sgl_id, the input's feature id.</source>
   <translation>El registro de mensajes y el informe nombran así las parcelas. Sin él, la salida recibe sgl_id, el id. del objeto de entrada.</translation>
  </message>
  <message>
   <source>The logo {} is not a picture. Give a PNG, JPEG or SVG file.</source>
   <translation>El logotipo {} no es una imagen. Indique un archivo PNG, JPEG o SVG.</translation>
  </message>
  <message>
   <source>The map has a class that none of the answers could name. Answer the points again.</source>
   <translation>El mapa tiene una clase que ninguna respuesta pudo nombrar. Responda de nuevo a los puntos.</translation>
  </message>
  <message>
   <source>The map is on its grid.</source>
   <translation>El mapa queda en su malla.</translation>
  </message>
  <message>
   <source>The map is up to date.</source>
   <translation>El mapa está al día.</translation>
  </message>
  <message>
   <source>The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.</source>
   <translation>El mapa dice {} aquí, con un {:.0%} de confianza. Elija la clase verdadera y haga clic en el anillo.</translation>
  </message>
  <message>
   <source>The map sheet, for printing.</source>
   <translation>La hoja cartográfica, para imprimir.</translation>
  </message>
  <message>
   <source>The map was made with another program. Its areas and its accuracy were worked out here.</source>
   <translation>El mapa se hizo con otro programa. Sus superficies y su exactitud se han calculado aquí.</translation>
  </message>
  <message>
   <source>The map's accuracy is {:.1%} (95% interval {:.1%} to {:.1%}), from {} points.</source>
   <translation>La exactitud del mapa es del {:.1%} (intervalo del 95 %: {:.1%} a {:.1%}), con {} puntos.</translation>
  </message>
  <message>
   <source>The map's values, or its class names.</source>
   <translation>Los valores del mapa o sus nombres de clase.</translation>
  </message>
  <message>
   <source>The map, class areas, and the most doubted parcels.</source>
   <translation>El mapa, las superficies por clase y las parcelas más dudosas.</translation>
  </message>
  <message>
   <source>The map, class areas, and what was assumed, used and skipped.</source>
   <translation>El mapa, las superficies por clase y lo que se supuso, se usó y se omitió.</translation>
  </message>
  <message>
   <source>The map, its areas, and each class's gain and loss.</source>
   <translation>El mapa, sus superficies y la ganancia y pérdida de cada clase.</translation>
  </message>
  <message>
   <source>The map, with its legend.</source>
   <translation>El mapa, con su leyenda.</translation>
  </message>
  <message>
   <source>The most doubted parcels, and the corrected ones</source>
   <translation>Las parcelas más dudosas y las corregidas</translation>
  </message>
  <message>
   <source>The other date (C)</source>
   <translation>La otra fecha (C)</translation>
  </message>
  <message>
   <source>The panel can keep such fields in step: a broader level gets the value that goes with the class, and a finer level is emptied. Your answer holds until you pick another layer or field.</source>
   <translation>El panel puede mantener acordes esos campos: un nivel más general recibe el valor que corresponde a la clase, y uno más detallado se vacía. Su respuesta vale hasta que elija otra capa u otro campo.</translation>
  </message>
  <message>
   <source>The parcels with their own fields, their status (sgl_status) and their final class (sgl_final).</source>
   <translation>Las parcelas con sus propios campos, su estado (sgl_status) y su clase final (sgl_final).</translation>
  </message>
  <message>
   <source>The picture to label on (C shows the next)</source>
   <translation>La imagen sobre la que etiquetar (C muestra la siguiente)</translation>
  </message>
  <message>
   <source>The probability from which a pixel counts. A lower one finds more.</source>
   <translation>La probabilidad a partir de la cual cuenta un píxel. Una más baja encuentra más.</translation>
  </message>
  <message>
   <source>The probability from which a pixel counts. Lower finds more, and more of it wrongly.</source>
   <translation>La probabilidad a partir de la cual cuenta un píxel. Un valor menor encuentra más, y con más errores.</translation>
  </message>
  <message>
   <source>The probability runs from purple to yellow.</source>
   <translation>La probabilidad va del morado al amarillo.</translation>
  </message>
  <message>
   <source>The register declares no classes. Add a class, and click a few parcels of it. Then do the same for the others.</source>
   <translation>El registro no declara clases. Añada una clase y haga clic en algunas parcelas de ella. Después haga lo mismo con las demás.</translation>
  </message>
  <message>
   <source>The register is never written to. Choose another layer for the checks.</source>
   <translation>Nunca se escribe en el registro. Elija otra capa para las comprobaciones.</translation>
  </message>
  <message>
   <source>The result agrees with {} of a reference that is not a random sample. Its accuracy has not been measured.</source>
   <translation>El resultado coincide con el {} de una referencia que no es una muestra aleatoria. Su exactitud no se ha medido.</translation>
  </message>
  <message>
   <source>The same as polygons, with their areas.</source>
   <translation>Lo mismo como polígonos, con sus superficies.</translation>
  </message>
  <message>
   <source>The same seed gives the same points.</source>
   <translation>La misma semilla da los mismos puntos.</translation>
  </message>
  <message>
   <source>The scene is cut into small regions of like pixels, called superpixels. Their classes are learned from a few labelled places, by their spectra, their texture and their neighbours.</source>
   <translation>La escena se divide en pequeñas regiones de píxeles parecidos, llamadas superpíxeles. Sus clases se aprenden de unos pocos lugares etiquetados, por sus espectros, su textura y sus vecinos.</translation>
  </message>
  <message>
   <source>The side of the tiles that are segmented one at a time.</source>
   <translation>El lado de las teselas que se segmentan una a una.</translation>
  </message>
  <message>
   <source>The size of the region, the brush or the eraser (+ and -)</source>
   <translation>El tamaño de la región, el pincel o el borrador (+ y -)</translation>
  </message>
  <message>
   <source>The table of areas by zone.</source>
   <translation>La tabla de superficies por zona.</translation>
  </message>
  <message>
   <source>The table of areas.</source>
   <translation>La tabla de superficies.</translation>
  </message>
  <message>
   <source>The training</source>
   <translation>El entrenamiento</translation>
  </message>
  <message>
   <source>The training labels. Their pixels are left out.</source>
   <translation>Las etiquetas de entrenamiento. Sus píxeles se excluyen.</translation>
  </message>
  <message>
   <source>The training {} has gone. Choose another, or none.</source>
   <translation>Falta el entrenamiento {}. Elija otro, o ninguno.</translation>
  </message>
  <message>
   <source>The truth as a class raster in the map's CRS.</source>
   <translation>La verdad terreno como ráster de clases en el SRC del mapa.</translation>
  </message>
  <message>
   <source>The truth as points, polygons or lines.</source>
   <translation>La verdad terreno como puntos, polígonos o líneas.</translation>
  </message>
  <message>
   <source>The two dates are compared pixel by pixel, and by whether each small region still looks like the same other regions. Places that a person has marked or labelled correct the result.</source>
   <translation>Las dos fechas se comparan píxel a píxel, y según si cada pequeña región sigue pareciéndose a las mismas regiones. Los lugares que una persona ha marcado o etiquetado corrigen el resultado.</translation>
  </message>
  <message>
   <source>The validation's points, with their answers.</source>
   <translation>Los puntos de la validación, con sus respuestas.</translation>
  </message>
  <message>
   <source>The value of "{}" in the map</source>
   <translation>El valor de «{}» en el mapa</translation>
  </message>
  <message>
   <source>The values of the cloud mask whose pixels are left out. If none are given, its format decides.</source>
   <translation>Los valores de la máscara de nubes cuyos píxeles se omiten. Si no se indica ninguno, decide su formato.</translation>
  </message>
  <message>
   <source>The weight, from 0 to 1, of the neighbours' features against the superpixel's own.</source>
   <translation>El peso, de 0 a 1, de los rasgos de los vecinos frente a los del propio superpíxel.</translation>
  </message>
  <message>
   <source>The width of the kernel that weighs a superpixel's neighbours.</source>
   <translation>La anchura del núcleo que pondera a los vecinos de un superpíxel.</translation>
  </message>
  <message>
   <source>The width of the location kernel.</source>
   <translation>La anchura del núcleo espacial.</translation>
  </message>
  <message>
   <source>The width of the spectral kernel.</source>
   <translation>La anchura del núcleo espectral.</translation>
  </message>
  <message>
   <source>Then click where the map has found too much</source>
   <translation>Después haga clic donde el mapa encuentre de más</translation>
  </message>
  <message>
   <source>There is a class "{}" already. Use Merge to join the two.</source>
   <translation>Ya existe una clase «{}». Use Fusionar para unirlas.</translation>
  </message>
  <message>
   <source>There is no label there to change.</source>
   <translation>Ahí no hay ninguna etiqueta que cambiar.</translation>
  </message>
  <message>
   <source>There is no parcel there.</source>
   <translation>Ahí no hay ninguna parcela.</translation>
  </message>
  <message>
   <source>There is no region there, or it is still being found.</source>
   <translation>Ahí no hay ninguna región, o aún se está calculando.</translation>
  </message>
  <message>
   <source>These are the true areas of the map's pixels, and the tables and the polygons have the same. They do not allow for the map's errors.</source>
   <translation>Son las superficies reales de los píxeles del mapa, y las tablas y los polígonos tienen las mismas. No tienen en cuenta los errores del mapa.</translation>
  </message>
  <message>
   <source>They improve maps of drone and aerial photographs, and take several seconds a megapixel on the first run. The model is DINOv2-small (Apache-2.0 licence), from the Hugging Face hub.</source>
   <translation>Mejoran los mapas de fotografías aéreas y de dron, y tardan varios segundos por megapíxel la primera vez. El modelo es DINOv2-small (licencia Apache-2.0), del Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They improve maps of photographs, and take several seconds a megapixel at first. The first use downloads DINOv2-small ({}, {} licence) from the Hugging Face hub.</source>
   <translation>Mejoran los mapas de fotografías y al principio tardan varios segundos por megapíxel. El primer uso descarga DINOv2-small ({}, licencia {}) del Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They say from what to what the land has changed.</source>
   <translation>Indican de qué a qué ha cambiado el terreno.</translation>
  </message>
  <message>
   <source>They stand on the sheet and in the report.</source>
   <translation>Aparecen en la hoja y en el informe.</translation>
  </message>
  <message>
   <source>This class contradicts the value of {} there.</source>
   <translation>Esta clase contradice ahí el valor de {}.</translation>
  </message>
  <message>
   <source>This is a quick sketch of the map. It sharpens when you pause.</source>
   <translation>Esto es un boceto rápido del mapa. Se afina cuando usted se detiene.</translation>
  </message>
  <message>
   <source>This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it.</source>
   <translation>Esto está etiquetado como {} y parece {}. Si la etiqueta es errónea, elija la clase verdadera y haga clic en ella.</translation>
  </message>
  <message>
   <source>This is the earlier date.</source>
   <translation>Esta es la fecha anterior.</translation>
  </message>
  <message>
   <source>This is the later date.</source>
   <translation>Esta es la fecha posterior.</translation>
  </message>
  <message>
   <source>This sample is of an earlier map, so it serves but cannot grow. For a larger one, save the map under a new name.</source>
   <translation>Esta muestra es de un mapa anterior: sirve, pero no puede crecer. Para una mayor, guarde el mapa con otro nombre.</translation>
  </message>
  <message>
   <source>This work has these settings: {}.</source>
   <translation>Este trabajo tiene estos ajustes: {}.</translation>
  </message>
  <message>
   <source>Threshold</source>
   <translation>Umbral</translation>
  </message>
  <message>
   <source>Threshold {:.0%}</source>
   <translation>Umbral {:.0%}</translation>
  </message>
  <message>
   <source>Tile size in pixels (0: automatic)</source>
   <translation>Tamaño de tesela en píxeles (0: automático)</translation>
  </message>
  <message>
   <source>Title</source>
   <translation>Título</translation>
  </message>
  <message>
   <source>To go on with labels that cannot be edited, such as those of a CSV file</source>
   <translation>Para seguir con etiquetas que no se pueden editar, como las de un archivo CSV</translation>
  </message>
  <message>
   <source>To install, run this in a terminal: {}</source>
   <translation>Para instalar, ejecute esto en una terminal: {}</translation>
  </message>
  <message>
   <source>To install, run this in the OSGeo4W Shell: {}</source>
   <translation>Para instalar, ejecute esto en OSGeo4W Shell: {}</translation>
  </message>
  <message>
   <source>To show beside the map. The folder gets a picture of it, and not the scene.</source>
   <translation>Para mostrarlas junto al mapa. La carpeta recibe una vista de ellas, no la escena.</translation>
  </message>
  <message>
   <source>Training</source>
   <translation>Entrenamiento</translation>
  </message>
  <message>
   <source>Training files (*.sgl)</source>
   <translation>Archivos de entrenamiento (*.sgl)</translation>
  </message>
  <message>
   <source>True colour</source>
   <translation>Color verdadero</translation>
  </message>
  <message>
   <source>Turn it off for labels that are known to be rough. The Paper method ignores it.</source>
   <translation>Desactívelo si sabe que las etiquetas son imprecisas. El método del artículo lo ignora.</translation>
  </message>
  <message>
   <source>Type a name for the class that you want to find.</source>
   <translation>Escriba un nombre para la clase que busca.</translation>
  </message>
  <message>
   <source>Type a name for the class.</source>
   <translation>Escriba un nombre para la clase.</translation>
  </message>
  <message>
   <source>Type a title. The files are named after it.</source>
   <translation>Escriba un título. Los archivos llevan su nombre.</translation>
  </message>
  <message>
   <source>Under Layers and settings, type one of these classes as the "Class to find": {}.</source>
   <translation>En Capas y ajustes, escriba una de estas clases como clase que buscar: {}.</translation>
  </message>
  <message>
   <source>Unlike the training and the labels: {:.0%}</source>
   <translation>Distinto del entrenamiento y las etiquetas: {:.0%}</translation>
  </message>
  <message>
   <source>Use Another Python, under Options &gt; Processing &gt; Providers &gt; SGL Classifier. The manual's install page shows how to make one.</source>
   <translation>Use Otro Python, en Opciones &gt; Procesos &gt; Proveedores &gt; SGL Classifier. La página de instalación del manual muestra cómo prepararlo.</translation>
  </message>
  <message>
   <source>User's accuracy</source>
   <translation>Exactitud del usuario</translation>
  </message>
  <message>
   <source>User's accuracy is the share of what is mapped as a class that really is that class. Producer's accuracy is the share of the class that the map finds. The 95% intervals are in brackets.</source>
   <translation>La exactitud del usuario es la parte de lo cartografiado como una clase que realmente es esa clase. La exactitud del productor es la parte de la clase que el mapa encuentra. Entre paréntesis van los intervalos del 95 %.</translation>
  </message>
  <message>
   <source>Validate</source>
   <translation>Validar</translation>
  </message>
  <message>
   <source>Validate…</source>
   <translation>Validar…</translation>
  </message>
  <message>
   <source>Validation points</source>
   <translation>Puntos de validación</translation>
  </message>
  <message>
   <source>Values as they are</source>
   <translation>Valores tal cual</translation>
  </message>
  <message>
   <source>What a person has seen: points or polygons with the true class. They overrule the declarations.</source>
   <translation>Lo que ha visto una persona: puntos o polígonos con la clase verdadera. Prevalecen sobre las declaraciones.</translation>
  </message>
  <message>
   <source>What do you want to make?</source>
   <translation>¿Qué quiere hacer?</translation>
  </message>
  <message>
   <source>What is at the centre of the ring? Press its number, or click it in the list. S skips, B goes back.</source>
   <translation>¿Qué hay en el centro del anillo? Pulse su número o elíjalo en la lista. S salta y B retrocede.</translation>
  </message>
  <message>
   <source>What the labels teach, for Apply Training to map other scenes with.</source>
   <translation>Lo que enseñan las etiquetas, para cartografiar otras escenas con Aplicar entrenamiento.</translation>
  </message>
  <message>
   <source>What the labels teach, to map other scenes with SGL Classifier.</source>
   <translation>Lo que enseñan las etiquetas, para cartografiar otras escenas con SGL Classifier.</translation>
  </message>
  <message>
   <source>What was assumed about the input</source>
   <translation>Qué se ha supuesto sobre la entrada</translation>
  </message>
  <message>
   <source>Where a label would help most. Rank 1 comes first.</source>
   <translation>Donde más ayudaría una etiqueta. El rango 1 va primero.</translation>
  </message>
  <message>
   <source>Who has made the map.</source>
   <translation>Quién ha hecho el mapa.</translation>
  </message>
  <message>
   <source>Who it is for.</source>
   <translation>Para quién es.</translation>
  </message>
  <message>
   <source>Whole numbers or text.</source>
   <translation>Números enteros o texto.</translation>
  </message>
  <message>
   <source>With each one's id, pixel count, area and band means.</source>
   <translation>Con el identificador, los píxeles, la superficie y las medias por banda de cada uno.</translation>
  </message>
  <message>
   <source>With the fields class, class_name and area_ha.</source>
   <translation>Con los campos class, class_name y area_ha.</translation>
  </message>
  <message>
   <source>With the register's names or codes.</source>
   <translation>Con los nombres o los códigos del registro.</translation>
  </message>
  <message>
   <source>With the same class field. They may bring a new class.</source>
   <translation>Con el mismo campo de clase. Pueden aportar una clase nueva.</translation>
  </message>
  <message>
   <source>With the same legend.</source>
   <translation>Con la misma leyenda.</translation>
  </message>
  <message>
   <source>With the training's class names or codes, or a new class.</source>
   <translation>Con los nombres o códigos de clase del entrenamiento, o una clase nueva.</translation>
  </message>
  <message>
   <source>Work inside</source>
   <translation>Trabajar dentro de</translation>
  </message>
  <message>
   <source>Work only here. Nothing else is read, and the outputs cover only this rectangle.</source>
   <translation>Trabajar solo aquí. No se lee nada más y las salidas cubren solo este rectángulo.</translation>
  </message>
  <message>
   <source>Work only inside these polygons</source>
   <translation>Trabajar solo dentro de estos polígonos</translation>
  </message>
  <message>
   <source>Working data beyond the budget goes to scratch files. The result is the same.</source>
   <translation>Los datos de trabajo que no caben van a archivos temporales. El resultado es el mismo.</translation>
  </message>
  <message>
   <source>Write all that a client gets into one folder, with one report</source>
   <translation>Escribir todo lo que recibe un cliente en una carpeta, con un informe</translation>
  </message>
  <message>
   <source>Write the labels to their file. Undo goes back no further.</source>
   <translation>Escribir las etiquetas en su archivo. Deshacer no irá más atrás.</translation>
  </message>
  <message>
   <source>Your last edit changed the map here. Pick the true class and click in the ring.</source>
   <translation>Su última edición ha cambiado el mapa aquí. Elija la clase verdadera y haga clic en el anillo.</translation>
  </message>
  <message>
   <source>Your own polygons cover that. To change one, click it.</source>
   <translation>Sus propios polígonos cubren eso. Para cambiar uno, haga clic en él.</translation>
  </message>
  <message>
   <source>Zone</source>
   <translation>Zona</translation>
  </message>
  <message>
   <source>Zones</source>
   <translation>Zonas</translation>
  </message>
  <message>
   <source>a web layer</source>
   <translation>una capa web</translation>
  </message>
  <message>
   <source>accepted</source>
   <translation>aceptada</translation>
  </message>
  <message>
   <source>accuracy by class</source>
   <translation>exactitud por clase</translation>
  </message>
  <message>
   <source>and {} more, which the report lists</source>
   <translation>y {} más, que el informe enumera</translation>
  </message>
  <message>
   <source>answer</source>
   <translation>respuesta</translation>
  </message>
  <message>
   <source>answers</source>
   <translation>respuestas</translation>
  </message>
  <message>
   <source>areas</source>
   <translation>superficies</translation>
  </message>
  <message>
   <source>audited</source>
   <translation>auditado</translation>
  </message>
  <message>
   <source>band {:.0f}</source>
   <translation>banda {:.0f}</translation>
  </message>
  <message>
   <source>change</source>
   <translation>cambio</translation>
  </message>
  <message>
   <source>change detection,two dates,from-to,deforestation,mad,difference,before and after</source>
   <translation>change detection,two dates,from-to,deforestation,mad,difference,before and after,detección de cambios,dos fechas,deforestación,antes y después</translation>
  </message>
  <message>
   <source>check</source>
   <translation>control</translation>
  </message>
  <message>
   <source>check is</source>
   <translation>control es</translation>
  </message>
  <message>
   <source>checks</source>
   <translation>controles</translation>
  </message>
  <message>
   <source>checks are</source>
   <translation>controles son</translation>
  </message>
  <message>
   <source>classes</source>
   <translation>clases</translation>
  </message>
  <message>
   <source>classification,supervised,land cover,hyperspectral,multispectral,machine learning</source>
   <translation>classification,supervised,land cover,hyperspectral,multispectral,machine learning,clasificación,supervisada,cobertura del suelo,hiperespectral,aprendizaje automático</translation>
  </message>
  <message>
   <source>cleaned</source>
   <translation>depurado</translation>
  </message>
  <message>
   <source>confidence</source>
   <translation>confianza</translation>
  </message>
  <message>
   <source>confirmed</source>
   <translation>confirmada</translation>
  </message>
  <message>
   <source>confusion matrix</source>
   <translation>matriz de confusión</translation>
  </message>
  <message>
   <source>corrected</source>
   <translation>corregida</translation>
  </message>
  <message>
   <source>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification</source>
   <translation>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification,cultivo,recinto,declaración,SIGPAC,catastro,orientada a objetos</translation>
  </message>
  <message>
   <source>deliver,client,map sheet,layout,pdf,report,export</source>
   <translation>entregar,cliente,hoja,composición,pdf,informe,exportar</translation>
  </message>
  <message>
   <source>doubted</source>
   <translation>dudosa</translation>
  </message>
  <message>
   <source>earlier classes</source>
   <translation>clases anteriores</translation>
  </message>
  <message>
   <source>examples</source>
   <translation>ejemplos</translation>
  </message>
  <message>
   <source>found</source>
   <translation>encontrado</translation>
  </message>
  <message>
   <source>inconclusive</source>
   <translation>no concluyente</translation>
  </message>
  <message>
   <source>k, the edges that each superpixel chooses.</source>
   <translation>k, las aristas que elige cada superpíxel.</translation>
  </message>
  <message>
   <source>labels</source>
   <translation>etiquetas</translation>
  </message>
  <message>
   <source>land cover</source>
   <translation>cobertura del suelo</translation>
  </message>
  <message>
   <source>later classes</source>
   <translation>clases posteriores</translation>
  </message>
  <message>
   <source>m. Higher gives squarer superpixels, and lower follows the image more closely. It suits any units.</source>
   <translation>m. Un valor mayor da superpíxeles más cuadrados y uno menor sigue mejor la imagen. Vale para cualquier unidad.</translation>
  </message>
  <message>
   <source>map</source>
   <translation>mapa</translation>
  </message>
  <message>
   <source>marks</source>
   <translation>marcas</translation>
  </message>
  <message>
   <source>not a file that GDAL reads</source>
   <translation>algo que GDAL no lee como archivo</translation>
  </message>
  <message>
   <source>not declared</source>
   <translation>no declarada</translation>
  </message>
  <message>
   <source>novelty</source>
   <translation>novedad</translation>
  </message>
  <message>
   <source>one class</source>
   <translation>una clase</translation>
  </message>
  <message>
   <source>parcels</source>
   <translation>parcelas</translation>
  </message>
  <message>
   <source>pip failed: {}</source>
   <translation>pip falló: {}</translation>
  </message>
  <message>
   <source>pixels</source>
   <translation>píxeles</translation>
  </message>
  <message>
   <source>point has</source>
   <translation>punto queda</translation>
  </message>
  <message>
   <source>points have</source>
   <translation>puntos quedan</translation>
  </message>
  <message>
   <source>points to label next</source>
   <translation>siguientes puntos</translation>
  </message>
  <message>
   <source>polygons</source>
   <translation>polígonos</translation>
  </message>
  <message>
   <source>predict,model,transfer,tiles,frames,classification</source>
   <translation>predict,model,transfer,tiles,frames,classification,predecir,modelo,transferir,teselas,clasificación</translation>
  </message>
  <message>
   <source>probabilities</source>
   <translation>probabilidades</translation>
  </message>
  <message>
   <source>probability</source>
   <translation>probabilidad</translation>
  </message>
  <message>
   <source>probability of change</source>
   <translation>probabilidad de cambio</translation>
  </message>
  <message>
   <source>random points,validation,sampling,strata</source>
   <translation>random points,validation,sampling,strata,puntos aleatorios,validación,muestreo,estratos</translation>
  </message>
  <message>
   <source>sample</source>
   <translation>muestra</translation>
  </message>
  <message>
   <source>scene</source>
   <translation>escena</translation>
  </message>
  <message>
   <source>segmentation,segments,slic,objects,obia,hyperspectral</source>
   <translation>segmentation,segments,slic,objects,obia,hyperspectral,segmentación,segmentos,objetos</translation>
  </message>
  <message>
   <source>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import</source>
   <translation>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import,máscara de nubes,importar</translation>
  </message>
  <message>
   <source>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize</source>
   <translation>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize,filtrar,reclasificar,unidad mínima cartografiable,vectorizar</translation>
  </message>
  <message>
   <source>superpixel polygons</source>
   <translation>polígonos de superpíxeles</translation>
  </message>
  <message>
   <source>superpixels</source>
   <translation>superpíxeles</translation>
  </message>
  <message>
   <source>target detection,one-class,presence only,invasive species,flood,solar panels</source>
   <translation>target detection,one-class,presence only,invasive species,flood,solar panels,detección de objetivos,especies invasoras,inundación,paneles solares</translation>
  </message>
  <message>
   <source>validation,confusion matrix,error matrix,kappa,area estimates,olofsson</source>
   <translation>validation,confusion matrix,error matrix,kappa,area estimates,olofsson,validación,matriz de confusión,estimación de superficies</translation>
  </message>
  <message>
   <source>zonal histogram,hectares,districts,estates,statistics</source>
   <translation>histograma zonal,hectáreas,distritos,fincas,estadísticas</translation>
  </message>
  <message>
   <source>{:.1%} of {} points agree with the map.</source>
   <translation>El {:.1%} de {} puntos coincide con el mapa.</translation>
  </message>
  <message>
   <source>{} (missing)</source>
   <translation>{} (falta)</translation>
  </message>
  <message>
   <source>{} cannot be opened as a raster.</source>
   <translation>{} no se puede abrir como ráster.</translation>
  </message>
  <message>
   <source>{} changed, which is {} of the land</source>
   <translation>{} han cambiado, el {} del terreno</translation>
  </message>
  <message>
   <source>{} exists. Choose a new name, or add that file to the project and pick it.</source>
   <translation>{} ya existe. Elija otro nombre, o añada ese archivo al proyecto y selecciónelo.</translation>
  </message>
  <message>
   <source>{} holds annotations in pixels, which have no place on a map. Export them as a mask of class numbers, and give that as a raster of labels. Or convert them to GeoJSON in the scene's CRS.</source>
   <translation>{} contiene anotaciones en píxeles, que no tienen posición en un mapa. Expórtelas como una máscara de números de clase y úsela como ráster de etiquetas. O conviértalas a GeoJSON en el SRC de la escena.</translation>
  </message>
  <message>
   <source>{} holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile.</source>
   <translation>{} contiene regiones de interés de ENVI Classic. Expórtelas desde ENVI como shapefile.</translation>
  </message>
  <message>
   <source>{} in {}</source>
   <translation>{} en {}</translation>
  </message>
  <message>
   <source>{} is most often taken for {}.</source>
   <translation>{} se confunde sobre todo con {}.</translation>
  </message>
  <message>
   <source>{} is not a QGIS layout template with a map in it.</source>
   <translation>{} no es una plantilla de composición de QGIS con un mapa.</translation>
  </message>
  <message>
   <source>{} live map</source>
   <translation>{} mapa en vivo</translation>
  </message>
  <message>
   <source>{} mapped, all of one class</source>
   <translation>{} cartografiadas, todas de una clase</translation>
  </message>
  <message>
   <source>{} mapped, in {} classes</source>
   <translation>{} cartografiadas, en {} clases</translation>
  </message>
  <message>
   <source>{} of the final classes are right (95% interval {} to {}), measured at {} random parcels.</source>
   <translation>El {} de las clases finales es correcto (intervalo del 95 %: {} a {}), medido en {} parcelas aleatorias.</translation>
  </message>
  <message>
   <source>{} of {}</source>
   <translation>{} de {}</translation>
  </message>
  <message>
   <source>{} older than a change of classes, so the accuracy may be too low. Press Spot check to answer again.</source>
   <translation>{} de antes de un cambio de clases, así que la exactitud puede ser demasiado baja. Pulse Control para responder de nuevo.</translation>
  </message>
  <message>
   <source>{} parcels: {} doubted, {} corrected, {} inconclusive</source>
   <translation>{} parcelas: {} dudosas, {} corregidas, {} no concluyentes</translation>
  </message>
  <message>
   <source>{} to {}</source>
   <translation>{} a {}</translation>
  </message>
  <message>
   <source>{}, with {} answers</source>
   <translation>{}, con {} respuestas</translation>
  </message>
  <message>
   <source>{}. Its code in the map is {}.</source>
   <translation>{}. Su código en el mapa es {}.</translation>
  </message>
  <message>
   <source>{}: about {} {}
{:.1%} of the scene</source>
   <translation>{}: unas {} {}
{:.1%} de la escena</translation>
  </message>
  <message>
   <source>{}: not known yet</source>
   <translation>{}: aún no se sabe</translation>
  </message>
 </context>
</TS>
