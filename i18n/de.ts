<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="de" sourcelanguage="en">
 <extra-translator>Model-translated. No native speaker has checked it.</extra-translator>
 <context>
  <name>SglClassifier</name>
  <message>
   <source> C shows the other date.</source>
   <translation> C zeigt den anderen Zeitpunkt.</translation>
  </message>
  <message>
   <source> It needs a layer of polygons, as Create… makes.</source>
   <translation> Das braucht einen Polygonlayer, wie ihn Anlegen… erzeugt.</translation>
  </message>
  <message>
   <source> The map has a class that was not on offer for your earlier answer here.</source>
   <translation> Die Karte hat eine Klasse, die bei Ihrer früheren Antwort hier nicht zur Wahl stand.</translation>
  </message>
  <message>
   <source> The map lacks the class of {}, which is an error unless you merged it. Resume to answer again.</source>
   <translation> Der Karte fehlt die Klasse von {}. Das zählt als Fehler, außer Sie haben sie zusammengeführt. Setzen Sie fort, um neu zu antworten.</translation>
  </message>
  <message>
   <source> Your earlier answer here is a class that the map no longer has.</source>
   <translation> Ihre frühere Antwort hier ist eine Klasse, die die Karte nicht mehr hat.</translation>
  </message>
  <message>
   <source> {} no answer; leaving out the hard ones flatters the map.</source>
   <translation> {} keine Antwort; wer die schwierigen auslässt, schönt die Karte.</translation>
  </message>
  <message>
   <source>"{}" has the code {} already.</source>
   <translation>„{}“ hat schon den Code {}.</translation>
  </message>
  <message>
   <source>"{}" is {}. Save the area as a GeoTIFF of band values first.</source>
   <translation>„{}“ ist {}. Speichern Sie das Gebiet zuerst als GeoTIFF mit Kanalwerten.</translation>
  </message>
  <message>
   <source>%v of %m</source>
   <translation>%v von %m</translation>
  </message>
  <message>
   <source>1 changes nothing.</source>
   <translation>1 ändert nichts.</translation>
  </message>
  <message>
   <source>1 is no change.</source>
   <translation>1 bedeutet keine Veränderung.</translation>
  </message>
  <message>
   <source>1 is the class, and 2 is Other.</source>
   <translation>1 ist die Klasse, 2 alles andere.</translation>
  </message>
  <message>
   <source>1. Prepare</source>
   <translation>1. Vorbereiten</translation>
  </message>
  <message>
   <source>2. Make a map</source>
   <translation>2. Karte erstellen</translation>
  </message>
  <message>
   <source>3. Finish and check</source>
   <translation>3. Fertigstellen und prüfen</translation>
  </message>
  <message>
   <source>500 points give the map's accuracy to within about 4 percentage points.</source>
   <translation>500 Punkte ergeben die Genauigkeit der Karte auf etwa 4 Prozentpunkte genau.</translation>
  </message>
  <message>
   <source>95% interval</source>
   <translation>95-%-Intervall</translation>
  </message>
  <message>
   <source>A QGIS layout template for the sheet, in place of ours.</source>
   <translation>Eine QGIS-Layoutvorlage für das Kartenblatt, anstelle unserer.</translation>
  </message>
  <message>
   <source>A QGIS project with the layers and the sheet's layout.</source>
   <translation>Ein QGIS-Projekt mit den Layern und dem Layout des Kartenblatts.</translation>
  </message>
  <message>
   <source>A class raster on any grid, in place of the label layer. Nodata, or else 0, is unlabelled.</source>
   <translation>Ein Klassenraster auf beliebigem Gitter, statt des Label-Layers. Leerwert, sonst 0, heißt ohne Label.</translation>
  </message>
  <message>
   <source>A copy, with sgl_status, sgl_final, sgl_doubt and more fields.</source>
   <translation>Eine Kopie mit sgl_status, sgl_final, sgl_doubt und weiteren Feldern.</translation>
  </message>
  <message>
   <source>A declaration is accepted if the imagery supports it, doubted if it is more likely wrong than right, and inconclusive if the imagery cannot tell. It is confirmed or corrected if a person has checked it. The final class is the checked one, or else the declared one unless that is doubted. A doubt is no proof.</source>
   <translation>Eine Angabe ist akzeptiert, wenn die Bilddaten sie stützen, bezweifelt, wenn sie eher falsch als richtig ist, und unklar, wenn die Bilddaten es nicht entscheiden. Sie ist bestätigt oder korrigiert, wenn ein Mensch sie geprüft hat. Die endgültige Klasse ist die geprüfte, sonst die angegebene, sofern diese nicht bezweifelt wird. Ein Zweifel ist kein Beweis.</translation>
  </message>
  <message>
   <source>A guess from few labels</source>
   <translation>Aus wenigen Labels</translation>
  </message>
  <message>
   <source>A guess from the labels</source>
   <translation>Aus den Labels</translation>
  </message>
  <message>
   <source>A new layer</source>
   <translation>Ein neuer Layer</translation>
  </message>
  <message>
   <source>A parcel counts whole in each zone that holds its middle.</source>
   <translation>Eine Parzelle zählt ganz in jeder Zone, in der ihre Mitte liegt.</translation>
  </message>
  <message>
   <source>A picture for the sheet.</source>
   <translation>Ein Bild für das Kartenblatt.</translation>
  </message>
  <message>
   <source>A picture of the imagery.</source>
   <translation>Ein Bild der Aufnahme.</translation>
  </message>
  <message>
   <source>A pixel counts in each zone that holds its centre, so the zones need not add up to the map.</source>
   <translation>Ein Pixel zählt in jeder Zone, in der seine Mitte liegt. Die Zonen müssen sich daher nicht zur Karte summieren.</translation>
  </message>
  <message>
   <source>A raster on any grid that marks the pixels to leave out.</source>
   <translation>Ein Raster mit beliebigem Gitter, das die auszulassenden Pixel markiert.</translation>
  </message>
  <message>
   <source>A row for each zone and class.</source>
   <translation>Eine Zeile je Zone und Klasse.</translation>
  </message>
  <message>
   <source>A scene with the training's bands.</source>
   <translation>Eine Szene mit den Kanälen des Trainings.</translation>
  </message>
  <message>
   <source>A segment raster on the same grid, from any tool, to use in place of new superpixels.</source>
   <translation>Ein Segmentraster auf demselben Gitter, aus einem beliebigen Werkzeug, statt neuer Superpixel.</translation>
  </message>
  <message>
   <source>A table of code, name and colour, a style or a training. It gives every map of a series one legend.</source>
   <translation>Eine Tabelle mit code, name und colour, ein Stil oder ein Training. So erhalten alle Karten einer Serie dieselbe Legende.</translation>
  </message>
  <message>
   <source>A table of from, to, and perhaps name and colour. It renames, recodes and merges classes first.</source>
   <translation>Eine Tabelle mit from, to und wahlweise name und colour. Sie benennt Klassen vorab um, kodiert sie um und führt sie zusammen.</translation>
  </message>
  <message>
   <source>A table with a row for each map class and a column for each reference class.</source>
   <translation>Eine Tabelle mit einer Zeile je Kartenklasse und einer Spalte je Referenzklasse.</translation>
  </message>
  <message>
   <source>A table with each class's accuracies and area.</source>
   <translation>Eine Tabelle mit den Genauigkeiten und der Fläche jeder Klasse.</translation>
  </message>
  <message>
   <source>A value of the class field. Labels with other values are counter-examples.</source>
   <translation>Ein Wert des Klassenfelds. Labels mit anderen Werten sind Gegenbeispiele.</translation>
  </message>
  <message>
   <source>A virtual raster (.vrt), or a copy (.tif).</source>
   <translation>Ein virtuelles Raster (.vrt) oder eine Kopie (.tif).</translation>
  </message>
  <message>
   <source>Accepted parcels are green, inconclusive ones yellow, and doubted ones red. Doubt runs from purple to yellow.</source>
   <translation>Akzeptierte Parzellen sind grün, unklare gelb und bezweifelte rot. Der Zweifel reicht von Violett bis Gelb.</translation>
  </message>
  <message>
   <source>Accuracy</source>
   <translation>Genauigkeit</translation>
  </message>
  <message>
   <source>Accuracy by class</source>
   <translation>Genauigkeit je Klasse</translation>
  </message>
  <message>
   <source>Accuracy from</source>
   <translation>Genauigkeit aus</translation>
  </message>
  <message>
   <source>Accuracy: not known yet</source>
   <translation>Genauigkeit: noch offen</translation>
  </message>
  <message>
   <source>Add a class first.</source>
   <translation>Legen Sie zuerst eine Klasse an.</translation>
  </message>
  <message>
   <source>Add a class, and click a few places of it on the map. Then do the same for the others.</source>
   <translation>Fügen Sie eine Klasse hinzu und klicken Sie einige Stellen davon in der Karte an. Dann ebenso für die anderen.</translation>
  </message>
  <message>
   <source>Add a raster to the project.</source>
   <translation>Fügen Sie dem Projekt ein Raster hinzu.</translation>
  </message>
  <message>
   <source>Add class</source>
   <translation>Klasse hinzufügen</translation>
  </message>
  <message>
   <source>Add label</source>
   <translation>Label hinzufügen</translation>
  </message>
  <message>
   <source>Add the class that you want to find, and click a few places of it on the map.</source>
   <translation>Fügen Sie die gesuchte Klasse hinzu und klicken Sie einige Stellen davon in der Karte an.</translation>
  </message>
  <message>
   <source>Add the register, a layer of polygons, to the project.</source>
   <translation>Fügen Sie dem Projekt das Register hinzu, einen Polygonlayer.</translation>
  </message>
  <message>
   <source>Add this class</source>
   <translation>Diese Klasse hinzufügen</translation>
  </message>
  <message>
   <source>Align the dates</source>
   <translation>Zeitpunkte aufeinander ausrichten</translation>
  </message>
  <message>
   <source>All files (*)</source>
   <translation>Alle Dateien (*)</translation>
  </message>
  <message>
   <source>All. For some, type 1-100,120</source>
   <translation>Alle. Für einige: 1-100,120</translation>
  </message>
  <message>
   <source>Allowing for the map's errors, the area found is {} (95% interval {} to {}).</source>
   <translation>Unter Berücksichtigung der Kartenfehler beträgt die gefundene Fläche {} (95-%-Intervall {} bis {}).</translation>
  </message>
  <message>
   <source>Also include</source>
   <translation>Auch beilegen</translation>
  </message>
  <message>
   <source>An earlier file of that name stays as it was</source>
   <translation>Eine frühere Datei dieses Namens bleibt unverändert</translation>
  </message>
  <message>
   <source>An output of Classify Parcels.</source>
   <translation>Eine Ausgabe von Parzellen klassifizieren.</translation>
  </message>
  <message>
   <source>Another Python for the child process (with numba, SciPy and GDAL)</source>
   <translation>Anderes Python für den Kindprozess (mit numba, SciPy und GDAL)</translation>
  </message>
  <message>
   <source>Another class</source>
   <translation>Andere Klasse</translation>
  </message>
  <message>
   <source>Answered sample</source>
   <translation>Beantwortete Stichprobe</translation>
  </message>
  <message>
   <source>Any three bands…</source>
   <translation>Drei beliebige Kanäle…</translation>
  </message>
  <message>
   <source>Apply Training</source>
   <translation>Training anwenden</translation>
  </message>
  <message>
   <source>Area ({})</source>
   <translation>Fläche ({})</translation>
  </message>
  <message>
   <source>Area to map (polygons)</source>
   <translation>Zu kartierendes Gebiet (Polygone)</translation>
  </message>
  <message>
   <source>Areas</source>
   <translation>Flächen</translation>
  </message>
  <message>
   <source>Areas by zone</source>
   <translation>Flächen je Zone</translation>
  </message>
  <message>
   <source>Areas, allowing for the map's errors</source>
   <translation>Flächen unter Berücksichtigung der Kartenfehler</translation>
  </message>
  <message>
   <source>As Assess Accuracy takes it.</source>
   <translation>So, wie die Genauigkeitsprüfung sie annimmt.</translation>
  </message>
  <message>
   <source>Assess Accuracy</source>
   <translation>Genauigkeit bewerten</translation>
  </message>
  <message>
   <source>Author</source>
   <translation>Autor</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>Automatisch</translation>
  </message>
  <message>
   <source>Automatic has nothing to tune. Paper is the published method, which must be tuned for each scene.</source>
   <translation>Automatisch braucht keine Einstellungen. Paper ist die veröffentlichte Methode, die für jede Szene abgestimmt werden muss.</translation>
  </message>
  <message>
   <source>Automatic matches only a scene whose values are unlike the training scene's.</source>
   <translation>Automatisch gleicht nur eine Szene an, deren Werte von denen der Trainingsszene abweichen.</translation>
  </message>
  <message>
   <source>Automatic takes what Stratified Sample recorded. Choose another for a sample from another tool.</source>
   <translation>Automatisch übernimmt, was Geschichtete Stichprobe festgehalten hat. Für Stichproben anderer Werkzeuge wählen Sie selbst.</translation>
  </message>
  <message>
   <source>Automatic. For others, type 3,8-10</source>
   <translation>Automatisch. Für andere: 3,8-10</translation>
  </message>
  <message>
   <source>Average accuracy, by plain counts</source>
   <translation>Mittlere Genauigkeit, einfach gezählt</translation>
  </message>
  <message>
   <source>Back</source>
   <translation>Zurück</translation>
  </message>
  <message>
   <source>Bands</source>
   <translation>Kanäle</translation>
  </message>
  <message>
   <source>Bands to show</source>
   <translation>Anzuzeigende Kanäle</translation>
  </message>
  <message>
   <source>Bands {}, {}, {}</source>
   <translation>Kanäle {}, {}, {}</translation>
  </message>
  <message>
   <source>Blue</source>
   <translation>Blau</translation>
  </message>
  <message>
   <source>Brush ({}): drag to paint.</source>
   <translation>Pinsel ({}): zum Malen ziehen.</translation>
  </message>
  <message>
   <source>By area</source>
   <translation>Nach Fläche</translation>
  </message>
  <message>
   <source>By default, every band that is not empty, constant or marked as bad.</source>
   <translation>Standardmäßig jeder Kanal, der nicht leer, konstant oder als fehlerhaft markiert ist.</translation>
  </message>
  <message>
   <source>By plain counts, {0} of the points agree with the map. The accuracy also weighs each class by its area.</source>
   <translation>Einfach gezählt stimmen {0} der Punkte mit der Karte überein. Die Genauigkeit gewichtet zudem jede Klasse nach ihrer Fläche.</translation>
  </message>
  <message>
   <source>By the product's own layers, where it has them. Water, snow and haze are kept.</source>
   <translation>Mit den produkteigenen Layern, soweit vorhanden. Wasser, Schnee und Dunst bleiben.</translation>
  </message>
  <message>
   <source>C shows the other date. Where the map is wrong, pick Change or No change, and click.</source>
   <translation>C zeigt den anderen Zeitpunkt. Wo die Karte irrt, wählen Sie Veränderung oder Keine Veränderung und klicken.</translation>
  </message>
  <message>
   <source>CRS</source>
   <translation>KBS</translation>
  </message>
  <message>
   <source>Cancel saving</source>
   <translation>Abbrechen</translation>
  </message>
  <message>
   <source>Cancelled. No file was changed.</source>
   <translation>Abgebrochen. Keine Datei wurde geändert.</translation>
  </message>
  <message>
   <source>Cannot create {}: {}</source>
   <translation>{} kann nicht angelegt werden: {}</translation>
  </message>
  <message>
   <source>Cannot find the Python program that belongs to this QGIS.</source>
   <translation>Das Python-Programm dieses QGIS wurde nicht gefunden.</translation>
  </message>
  <message>
   <source>Cannot open {}.</source>
   <translation>{} kann nicht geöffnet werden.</translation>
  </message>
  <message>
   <source>Cannot read the spot checks in {}. Move that file away to start anew.</source>
   <translation>Die Stichproben in {} sind nicht lesbar. Verschieben Sie die Datei, um neu zu beginnen.</translation>
  </message>
  <message>
   <source>Cannot run {}: {}</source>
   <translation>{} kann nicht ausgeführt werden: {}</translation>
  </message>
  <message>
   <source>Cannot tell</source>
   <translation>Unklar</translation>
  </message>
  <message>
   <source>Cannot write to {}.</source>
   <translation>In {} kann nicht geschrieben werden.</translation>
  </message>
  <message>
   <source>Cannot write {} (is the disk full?)</source>
   <translation>{} kann nicht geschrieben werden (ist der Datenträger voll?)</translation>
  </message>
  <message>
   <source>Change</source>
   <translation>Veränderung</translation>
  </message>
  <message>
   <source>Change a class's code</source>
   <translation>Code einer Klasse ändern</translation>
  </message>
  <message>
   <source>Change a class's colour</source>
   <translation>Farbe einer Klasse ändern</translation>
  </message>
  <message>
   <source>Change a label's class</source>
   <translation>Klasse eines Labels ändern</translation>
  </message>
  <message>
   <source>Change class ({}): click a label to give all of it the class in hand.</source>
   <translation>Klasse ändern ({}): Ein Klick gibt dem ganzen Label die gewählte Klasse.</translation>
  </message>
  <message>
   <source>Change only the class</source>
   <translation>Nur die Klasse ändern</translation>
  </message>
  <message>
   <source>Change the answer before (B)</source>
   <translation>Vorige Antwort ändern (B)</translation>
  </message>
  <message>
   <source>Change the selected class</source>
   <translation>Gewählte Klasse ändern</translation>
  </message>
  <message>
   <source>Change: what differs between two dates</source>
   <translation>Veränderung: was sich zwischen zwei Zeitpunkten unterscheidet</translation>
  </message>
  <message>
   <source>Changed</source>
   <translation>Verändert</translation>
  </message>
  <message>
   <source>Checks</source>
   <translation>Prüfungen</translation>
  </message>
  <message>
   <source>Checks a register of parcels against imagery, and gives each parcel a status and a final class.
The classes come from a field of the parcels, which may be empty for most of them. Labels or a training work too.
A declaration is accepted if the imagery supports it, doubted if it is more likely wrong than right, and inconclusive if the imagery cannot tell. Look at the doubted parcels, give what you saw as checks, and run it again. Your layer is not changed.</source>
   <translation>Prüft ein Parzellenregister anhand von Bilddaten und gibt jeder Parzelle einen Status und eine endgültige Klasse.
Die Klassen stammen aus einem Feld der Parzellen, das bei den meisten leer sein darf. Auch Labels oder ein Training gehen.
Eine Angabe ist akzeptiert, wenn die Bilddaten sie stützen, bezweifelt, wenn sie eher falsch als richtig ist, und unklar, wenn die Bilddaten es nicht entscheiden. Sehen Sie sich die bezweifelten Parzellen an, geben Sie Ihre Befunde als Prüfungen an und starten Sie erneut. Ihr Layer wird nicht verändert.</translation>
  </message>
  <message>
   <source>Choose a folder. It is made if it is missing.</source>
   <translation>Wählen Sie einen Ordner. Fehlt er, wird er angelegt.</translation>
  </message>
  <message>
   <source>Choose the field of "{}" that holds the classes.</source>
   <translation>Wählen Sie das Feld von "{}", das die Klassen enthält.</translation>
  </message>
  <message>
   <source>Choose two different rasters as the earlier and the later date.</source>
   <translation>Wählen Sie zwei verschiedene Raster als früheren und späteren Zeitpunkt.</translation>
  </message>
  <message>
   <source>Class</source>
   <translation>Klasse</translation>
  </message>
  <message>
   <source>Class areas</source>
   <translation>Klassenflächen</translation>
  </message>
  <message>
   <source>Class code</source>
   <translation>Klassencode</translation>
  </message>
  <message>
   <source>Class field</source>
   <translation>Klassenfeld</translation>
  </message>
  <message>
   <source>Class field of the checks</source>
   <translation>Klassenfeld der Prüfungen</translation>
  </message>
  <message>
   <source>Class polygons</source>
   <translation>Klassenpolygone</translation>
  </message>
  <message>
   <source>Class raster</source>
   <translation>Klassenraster</translation>
  </message>
  <message>
   <source>Class raster (or parcels, below)</source>
   <translation>Klassenraster (oder Parzellen, unten)</translation>
  </message>
  <message>
   <source>Class to find</source>
   <translation>Gesuchte Klasse</translation>
  </message>
  <message>
   <source>Classes</source>
   <translation>Klassen</translation>
  </message>
  <message>
   <source>Classes that were learned on another scene.</source>
   <translation>Klassen, die auf einer anderen Szene gelernt wurden.</translation>
  </message>
  <message>
   <source>Classified parcels</source>
   <translation>Klassifizierte Parzellen</translation>
  </message>
  <message>
   <source>Classify Parcels</source>
   <translation>Parzellen klassifizieren</translation>
  </message>
  <message>
   <source>Clean Up Map</source>
   <translation>Karte bereinigen</translation>
  </message>
  <message>
   <source>Cleaned map</source>
   <translation>Bereinigte Karte</translation>
  </message>
  <message>
   <source>Click a few places of {} on the map.</source>
   <translation>Klicken Sie einige Stellen von {} in der Karte an.</translation>
  </message>
  <message>
   <source>Click what the map has missed. Where it has found too much, press X and click. Or move the threshold.</source>
   <translation>Klicken Sie an, was der Karte fehlt. Wo sie zu viel findet, drücken Sie X und klicken. Oder verschieben Sie die Schwelle.</translation>
  </message>
  <message>
   <source>Client</source>
   <translation>Auftraggeber</translation>
  </message>
  <message>
   <source>Cloud mask</source>
   <translation>Wolkenmaske</translation>
  </message>
  <message>
   <source>Cloud mask (raster)</source>
   <translation>Wolkenmaske (Raster)</translation>
  </message>
  <message>
   <source>Cloud mask of the earlier date</source>
   <translation>Wolkenmaske des früheren Zeitpunkts</translation>
  </message>
  <message>
   <source>Cloud mask of the later date</source>
   <translation>Wolkenmaske des späteren Zeitpunkts</translation>
  </message>
  <message>
   <source>Code in the map…</source>
   <translation>Code in der Karte…</translation>
  </message>
  <message>
   <source>Colour infrared</source>
   <translation>Farbinfrarot</translation>
  </message>
  <message>
   <source>Colour…</source>
   <translation>Farbe…</translation>
  </message>
  <message>
   <source>Compactness</source>
   <translation>Kompaktheit</translation>
  </message>
  <message>
   <source>Compares a class raster from any tool with the truth: a layer and its class field, or a raster.
Numbers are matched with the map's values, and text with its class names. Give the training labels as the features to exclude, or the accuracy will be too high.
With a random sample, as Stratified Sample draws it, the report gives the map's accuracy, and each class's accuracy and area, with 95% intervals (Olofsson et al., 2014; Stehman, 2014). With polygons or chosen points it gives plain counts only.</source>
   <translation>Vergleicht ein Klassenraster aus einem beliebigen Werkzeug mit der Referenz: einem Layer und seinem Klassenfeld oder einem Raster.
Zahlen werden den Werten der Karte zugeordnet, Text ihren Klassennamen. Geben Sie die Trainingslabels als auszuschließende Objekte an, sonst fällt die Genauigkeit zu hoch aus.
Mit einer Zufallsstichprobe, wie Geschichtete Stichprobe sie zieht, nennt der Bericht die Genauigkeit der Karte sowie Genauigkeit und Fläche jeder Klasse mit 95-%-Intervallen (Olofsson et al., 2014; Stehman, 2014). Mit Polygonen oder ausgewählten Punkten nennt er nur einfache Zählungen.</translation>
  </message>
  <message>
   <source>Comparing the two dates…</source>
   <translation>Die beiden Zeitpunkte werden verglichen…</translation>
  </message>
  <message>
   <source>Confidence</source>
   <translation>Konfidenz</translation>
  </message>
  <message>
   <source>Confidence runs from purple to yellow. Novelty is red where no label is alike.</source>
   <translation>Die Konfidenz reicht von Violett bis Gelb. Die Neuheit ist rot, wo kein Label ähnlich ist.</translation>
  </message>
  <message>
   <source>Confirm (Y)</source>
   <translation>Bestätigen (Y)</translation>
  </message>
  <message>
   <source>Confusion matrix</source>
   <translation>Konfusionsmatrix</translation>
  </message>
  <message>
   <source>Copy labels</source>
   <translation>Labels kopieren</translation>
  </message>
  <message>
   <source>Copy labels to a GeoPackage…</source>
   <translation>Labels in ein GeoPackage kopieren…</translation>
  </message>
  <message>
   <source>Correct (F)</source>
   <translation>Korrigieren (F)</translation>
  </message>
  <message>
   <source>Create a new GeoPackage for your clicks</source>
   <translation>Ein neues GeoPackage für Ihre Klicks anlegen</translation>
  </message>
  <message>
   <source>Create…</source>
   <translation>Anlegen…</translation>
  </message>
  <message>
   <source>Cuts a raster of any number of bands into small connected regions that follow its edges, by Hyper-Manifold SLIC. The regions are smaller where the image is busy.
The output holds ids from 1, with 0 for nodata, and is drawn as outlines. It can be given to SGL Classify as its segments.</source>
   <translation>Zerlegt ein Raster mit beliebig vielen Kanälen per Hyper-Manifold SLIC in kleine zusammenhängende Regionen, die seinen Kanten folgen. Wo das Bild unruhig ist, sind sie kleiner.
Die Ausgabe enthält IDs ab 1, mit 0 als Leerwert, und wird als Umrisse gezeichnet. Sie kann SGL Klassifizieren als Segmente dienen.</translation>
  </message>
  <message>
   <source>Declarations that are likely wrong</source>
   <translation>Wahrscheinlich falsche Angaben</translation>
  </message>
  <message>
   <source>Declared</source>
   <translation>Angegeben</translation>
  </message>
  <message>
   <source>Declared against final classes</source>
   <translation>Angegebene und endgültige Klassen</translation>
  </message>
  <message>
   <source>Declared class</source>
   <translation>Angegebene Klasse</translation>
  </message>
  <message>
   <source>Delete class</source>
   <translation>Klasse löschen</translation>
  </message>
  <message>
   <source>Delete, with its labels</source>
   <translation>Mit ihren Labels löschen</translation>
  </message>
  <message>
   <source>Design</source>
   <translation>Stichprobendesign</translation>
  </message>
  <message>
   <source>Design of the reference</source>
   <translation>Stichprobendesign der Referenz</translation>
  </message>
  <message>
   <source>Discard</source>
   <translation>Verwerfen</translation>
  </message>
  <message>
   <source>Done</source>
   <translation>Fertig</translation>
  </message>
  <message>
   <source>Doubt</source>
   <translation>Zweifel</translation>
  </message>
  <message>
   <source>Download and install into your QGIS profile? QGIS's own NumPy, SciPy and GDAL stay as they are, and you can go on working meanwhile.

Folder: {}</source>
   <translation>Herunterladen und in Ihr QGIS-Profil installieren? NumPy, SciPy und GDAL von QGIS bleiben unverändert, und Sie können währenddessen weiterarbeiten.

Ordner: {}</translation>
  </message>
  <message>
   <source>Draw a random sample, or go on with this map's earlier one</source>
   <translation>Eine Zufallsstichprobe ziehen oder die frühere dieser Karte fortsetzen</translation>
  </message>
  <message>
   <source>Drawing the sample.</source>
   <translation>Die Stichprobe wird gezogen.</translation>
  </message>
  <message>
   <source>Drawing the sheet</source>
   <translation>Das Kartenblatt wird gezeichnet</translation>
  </message>
  <message>
   <source>Draws random pixels of a map, as points at their centres, to validate it.
An equal number for each class tells most about the rare classes. By area gives a narrower interval for the whole map. A class with too few pixels is taken whole.
The field 'class' holds what the map says. Add a field, fill it with what is really there, and give that field to Assess Accuracy. Keep the stratum's fields: with them, the sample also serves for a later map of the same area.</source>
   <translation>Zieht zufällige Pixel einer Karte als Punkte in deren Mitte, um sie zu validieren.
Gleich viele je Klasse sagen am meisten über seltene Klassen. Nach Fläche ergibt ein engeres Intervall für die ganze Karte. Eine Klasse mit zu wenigen Pixeln wird ganz genommen.
Das Feld 'class' enthält, was die Karte sagt. Legen Sie ein Feld an, tragen Sie ein, was wirklich dort ist, und geben Sie es an Genauigkeit bewerten. Behalten Sie die Felder der Schicht: Damit dient die Stichprobe auch einer späteren Karte desselben Gebiets.</translation>
  </message>
  <message>
   <source>Each class's spectrum, and in bold that of the last click. Click to enlarge.</source>
   <translation>Das Spektrum jeder Klasse, fett das des letzten Klicks. Zum Vergrößern klicken.</translation>
  </message>
  <message>
   <source>Earlier classes</source>
   <translation>Frühere Klassen</translation>
  </message>
  <message>
   <source>Earlier date</source>
   <translation>Früherer Zeitpunkt</translation>
  </message>
  <message>
   <source>Equal for each class</source>
   <translation>Gleich viele je Klasse</translation>
  </message>
  <message>
   <source>Erase labels</source>
   <translation>Labels radieren</translation>
  </message>
  <message>
   <source>Eraser ({}): click or drag over labels.</source>
   <translation>Radierer ({}): auf Labels klicken oder darüber ziehen.</translation>
  </message>
  <message>
   <source>Error matrix, in percent of the map's area</source>
   <translation>Fehlermatrix, in Prozent der Kartenfläche</translation>
  </message>
  <message>
   <source>Estimated</source>
   <translation>Geschätzt</translation>
  </message>
  <message>
   <source>Estimated accuracy (a guess from the labels)</source>
   <translation>Geschätzte Genauigkeit (aus den Labels)</translation>
  </message>
  <message>
   <source>Estimated accuracy, high end</source>
   <translation>Geschätzte Genauigkeit, Untergrenze</translation>
  </message>
  <message>
   <source>Estimated accuracy, low end</source>
   <translation>Geschätzte Genauigkeit, Obergrenze</translation>
  </message>
  <message>
   <source>Estimated accuracy: {:.0f} to {:.0%}
{}</source>
   <translation>Geschätzt: {:.0f} bis {:.0%}
{}</translation>
  </message>
  <message>
   <source>Every pixel of the scene has been checked.</source>
   <translation>Jedes Pixel der Szene wurde geprüft.</translation>
  </message>
  <message>
   <source>Every point has an answer. Press Finish for the report, or Back to change one.</source>
   <translation>Jeder Punkt hat eine Antwort. Abschließen erstellt den Bericht, Zurück ändert eine Antwort.</translation>
  </message>
  <message>
   <source>Examples</source>
   <translation>Beispiele</translation>
  </message>
  <message>
   <source>Extent</source>
   <translation>Ausdehnung</translation>
  </message>
  <message>
   <source>Features to exclude</source>
   <translation>Auszuschließende Objekte</translation>
  </message>
  <message>
   <source>Field of the answers</source>
   <translation>Feld der Antworten</translation>
  </message>
  <message>
   <source>Field of the marks</source>
   <translation>Feld der Markierungen</translation>
  </message>
  <message>
   <source>Field that names the zones</source>
   <translation>Feld mit den Namen der Zonen</translation>
  </message>
  <message>
   <source>Files</source>
   <translation>Dateien</translation>
  </message>
  <message>
   <source>Final</source>
   <translation>Endgültig</translation>
  </message>
  <message>
   <source>Final class</source>
   <translation>Endgültige Klasse</translation>
  </message>
  <message>
   <source>Find One Class</source>
   <translation>Eine Klasse finden</translation>
  </message>
  <message>
   <source>Finish</source>
   <translation>Abschließen</translation>
  </message>
  <message>
   <source>First components</source>
   <translation>Erste Komponenten</translation>
  </message>
  <message>
   <source>Folder</source>
   <translation>Ordner</translation>
  </message>
  <message>
   <source>Folder with the pretrained model (for computers with no network)</source>
   <translation>Ordner mit dem vortrainierten Modell (für Rechner ohne Netz)</translation>
  </message>
  <message>
   <source>For a map of change.</source>
   <translation>Für eine Veränderungskarte.</translation>
  </message>
  <message>
   <source>For an estimate, label each class in at least two separate places.</source>
   <translation>Für eine Schätzung braucht jede Klasse Labels an mindestens zwei getrennten Stellen.</translation>
  </message>
  <message>
   <source>For each pixel, from 0 to 1, how sure the classifier was.</source>
   <translation>Für jedes Pixel, von 0 bis 1, wie sicher der Klassifikator war.</translation>
  </message>
  <message>
   <source>For example, Water</source>
   <translation>Zum Beispiel Wasser</translation>
  </message>
  <message>
   <source>For the points to label next.</source>
   <translation>Für die nächsten zu labelnden Punkte.</translation>
  </message>
  <message>
   <source>Forget them</source>
   <translation>Sie vergessen</translation>
  </message>
  <message>
   <source>Found</source>
   <translation>Gefunden</translation>
  </message>
  <message>
   <source>From 0 to 1.</source>
   <translation>Von 0 bis 1.</translation>
  </message>
  <message>
   <source>From 0 to 1. A pixel below it gets the class "Unclassified".</source>
   <translation>Von 0 bis 1. Ein Pixel darunter erhält die Klasse „Unclassified“.</translation>
  </message>
  <message>
   <source>From SGL Classify or the labelling panel.</source>
   <translation>Aus SGL Klassifizieren oder dem Label-Bedienfeld.</translation>
  </message>
  <message>
   <source>From any tool.</source>
   <translation>Aus einem beliebigen Werkzeug.</translation>
  </message>
  <message>
   <source>Gain</source>
   <translation>Zunahme</translation>
  </message>
  <message>
   <source>Gains and losses</source>
   <translation>Zu- und Abnahmen</translation>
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
   <translation>Jedem gelabelten Pixel sein Label geben</translation>
  </message>
  <message>
   <source>Give the labels of "{}" to</source>
   <translation>Die Labels von „{}“ gehen an</translation>
  </message>
  <message>
   <source>Gives each patch that is under the least size to its largest neighbour, and can write the classes as polygons. Names and colours are kept.
Pixels that touch only at a corner are separate patches, so a thin diagonal road can go with the specks.</source>
   <translation>Schlägt jede Fläche unter der Mindestgröße ihrem größten Nachbarn zu und kann die Klassen als Polygone schreiben. Namen und Farben bleiben erhalten.
Pixel, die sich nur an einer Ecke berühren, sind getrennte Flächen. Eine schmale, schräge Straße kann daher mit verschwinden.</translation>
  </message>
  <message>
   <source>Gives the true hectares of each class in each zone, in any CRS. A pixel counts in each zone that holds its centre. With no zones, the map is one zone.</source>
   <translation>Ermittelt die wahren Hektar jeder Klasse in jeder Zone, in jedem KBS. Ein Pixel zählt in jeder Zone, in der seine Mitte liegt. Ohne Zonen ist die Karte eine einzige Zone.</translation>
  </message>
  <message>
   <source>Go back to labelling. The answers so far are kept.</source>
   <translation>Zurück zum Labeln. Die bisherigen Antworten bleiben erhalten.</translation>
  </message>
  <message>
   <source>Go by their metadata alone, and guess nothing about fill, collars, edges or which bands are measurements.</source>
   <translation>Nur nach den Metadaten gehen und nichts über Füllwerte, Ränder, Kanten oder die Art der Bänder vermuten.</translation>
  </message>
  <message>
   <source>Go to a label that the others contradict (M)</source>
   <translation>Zu einem Label gehen, dem die anderen widersprechen (M)</translation>
  </message>
  <message>
   <source>Go to the pixel that is most worth labelling (N)</source>
   <translation>Zum Pixel gehen, dessen Label am meisten bringt (N)</translation>
  </message>
  <message>
   <source>Go to the point before (B)</source>
   <translation>Zum vorigen Punkt gehen (B)</translation>
  </message>
  <message>
   <source>Green</source>
   <translation>Grün</translation>
  </message>
  <message>
   <source>Guess nothing about fill, edges or which bands are measurements</source>
   <translation>Nichts über Füllwerte, Ränder oder die Art der Kanäle vermuten</translation>
  </message>
  <message>
   <source>HMS Superpixels</source>
   <translation>HMS-Superpixel</translation>
  </message>
  <message>
   <source>HTML files (*.html)</source>
   <translation>HTML-Dateien (*.html)</translation>
  </message>
  <message>
   <source>Hand Over</source>
   <translation>Übergeben</translation>
  </message>
  <message>
   <source>Hand over</source>
   <translation>Übergeben</translation>
  </message>
  <message>
   <source>Hand over…</source>
   <translation>Übergeben…</translation>
  </message>
  <message>
   <source>How firmly labels stay where they are. Lower spreads them further.</source>
   <translation>Wie fest Labels an ihrem Ort bleiben. Niedriger verbreitet sie weiter.</translation>
  </message>
  <message>
   <source>How it was made</source>
   <translation>Wie es entstanden ist</translation>
  </message>
  <message>
   <source>How many of its labels the other labels would have got right</source>
   <translation>Wie viele ihrer Labels die anderen Labels richtig vorhergesagt hätten</translation>
  </message>
  <message>
   <source>How the points are shared out among the map's classes.</source>
   <translation>Wie die Punkte auf die Klassen der Karte verteilt werden.</translation>
  </message>
  <message>
   <source>How unlike every label a pixel is. Above 1, the labels cover nothing like it.</source>
   <translation>Wie unähnlich ein Pixel allen Labels ist. Über 1 decken die Labels nichts Ähnliches ab.</translation>
  </message>
  <message>
   <source>Id of each parcel</source>
   <translation>Kennung jeder Parzelle</translation>
  </message>
  <message>
   <source>Ids from 1; 0 is nodata.</source>
   <translation>IDs ab 1; 0 ist der Leerwert.</translation>
  </message>
  <message>
   <source>If it has no package for this computer: {}</source>
   <translation>Falls es kein Paket für diesen Rechner gibt: {}</translation>
  </message>
  <message>
   <source>If the package index cannot be reached, check the network, and the proxy under Options &gt; Network.</source>
   <translation>Ist der Paketindex nicht erreichbar, prüfen Sie das Netz und den Proxy unter Optionen &gt; Netzwerk.</translation>
  </message>
  <message>
   <source>If {} holds ENVI's regions of interest, export them from ENVI as a shapefile.</source>
   <translation>Falls {} ROIs aus ENVI enthält, exportieren Sie sie in ENVI als Shapefile.</translation>
  </message>
  <message>
   <source>Imagery</source>
   <translation>Bilddaten</translation>
  </message>
  <message>
   <source>Imagery of the later date</source>
   <translation>Bilddaten des späteren Zeitpunkts</translation>
  </message>
  <message>
   <source>Import classes</source>
   <translation>Klassen importieren</translation>
  </message>
  <message>
   <source>Import classes…</source>
   <translation>Klassen importieren…</translation>
  </message>
  <message>
   <source>In your browser</source>
   <translation>In Ihrem Browser</translation>
  </message>
  <message>
   <source>Incorrect parameter value for {}</source>
   <translation>Ungültiger Parameterwert für {}</translation>
  </message>
  <message>
   <source>Install</source>
   <translation>Installieren</translation>
  </message>
  <message>
   <source>Install them in {}, which is set as the Python for the child process.</source>
   <translation>Installieren Sie sie in {}, das als Python für den Kindprozess eingestellt ist.</translation>
  </message>
  <message>
   <source>Installed. SGL Classifier is ready, and compiles its engine in the background.</source>
   <translation>Installiert. SGL Classifier ist bereit und kompiliert seinen Rechenkern im Hintergrund.</translation>
  </message>
  <message>
   <source>Installing {}. This takes a minute or two.</source>
   <translation>{} wird installiert. Das dauert ein bis zwei Minuten.</translation>
  </message>
  <message>
   <source>Install…</source>
   <translation>Installieren…</translation>
  </message>
  <message>
   <source>It holds "Change" or "No change", or 2 or 1.</source>
   <translation>Es enthält "Change" oder "No change", oder 2 oder 1.</translation>
  </message>
  <message>
   <source>It is empty where the class is unknown.</source>
   <translation>Es ist leer, wo die Klasse unbekannt ist.</translation>
  </message>
  <message>
   <source>It is made if it is missing.</source>
   <translation>Fehlt er, wird er angelegt.</translation>
  </message>
  <message>
   <source>It is none of these classes (A)</source>
   <translation>Es ist keine dieser Klassen (A)</translation>
  </message>
  <message>
   <source>It is put into the folder only if you give it.</source>
   <translation>Kommt nur in den Ordner, wenn Sie es angeben.</translation>
  </message>
  <message>
   <source>It is what it looks like. For any other class, pick that and click the parcel.</source>
   <translation>Sie ist, wonach sie aussieht. Für eine andere Klasse wählen Sie diese und klicken die Parzelle an.</translation>
  </message>
  <message>
   <source>It needs labels.</source>
   <translation>Dafür sind Labels nötig.</translation>
  </message>
  <message>
   <source>Its archive, its folder, its metadata file or its image, under the name that it came with. Or a STAC file or URL, or a data cube.</source>
   <translation>Sein Archiv, Ordner, seine Metadatendatei oder sein Bild, unter dem ursprünglichen Namen. Oder eine STAC-Datei, eine STAC-URL oder ein Datenwürfel.</translation>
  </message>
  <message>
   <source>Its labels, its layers and its files stay</source>
   <translation>Ihre Labels, Layer und Dateien bleiben erhalten</translation>
  </message>
  <message>
   <source>K. Splitting and merging change the final number a little.</source>
   <translation>K. Teilen und Zusammenführen ändern die endgültige Zahl ein wenig.</translation>
  </message>
  <message>
   <source>Kappa</source>
   <translation>Kappa</translation>
  </message>
  <message>
   <source>Keep every patch</source>
   <translation>Jede Fläche behalten</translation>
  </message>
  <message>
   <source>Keep in step</source>
   <translation>Mitführen</translation>
  </message>
  <message>
   <source>Key</source>
   <translation>Taste</translation>
  </message>
  <message>
   <source>Known or declared class</source>
   <translation>Bekannte oder angegebene Klasse</translation>
  </message>
  <message>
   <source>Label</source>
   <translation>Labeln</translation>
  </message>
  <message>
   <source>Label {} in another place too.</source>
   <translation>Labeln Sie {} auch an anderer Stelle.</translation>
  </message>
  <message>
   <source>Labelled pixels</source>
   <translation>Pixel mit Label</translation>
  </message>
  <message>
   <source>Labelling Panel</source>
   <translation>Label-Bedienfeld</translation>
  </message>
  <message>
   <source>Labels</source>
   <translation>Labels</translation>
  </message>
  <message>
   <source>Labels (needed, unless a raster of them is given)</source>
   <translation>Labels (nötig, außer es gibt ein Raster davon)</translation>
  </message>
  <message>
   <source>Labels as a raster</source>
   <translation>Labels als Raster</translation>
  </message>
  <message>
   <source>Labels of the earlier date</source>
   <translation>Labels des früheren Zeitpunkts</translation>
  </message>
  <message>
   <source>Labels of the later date</source>
   <translation>Labels des späteren Zeitpunkts</translation>
  </message>
  <message>
   <source>Labels on this scene</source>
   <translation>Labels auf dieser Szene</translation>
  </message>
  <message>
   <source>Land cover: a map of several classes, from a few labels of each</source>
   <translation>Landbedeckung: eine Karte mehrerer Klassen, aus je wenigen Labels</translation>
  </message>
  <message>
   <source>Last click</source>
   <translation>Letzter Klick</translation>
  </message>
  <message>
   <source>Later classes</source>
   <translation>Spätere Klassen</translation>
  </message>
  <message>
   <source>Later cloud mask</source>
   <translation>Spätere Wolkenmaske</translation>
  </message>
  <message>
   <source>Later date</source>
   <translation>Späterer Zeitpunkt</translation>
  </message>
  <message>
   <source>Layers and settings</source>
   <translation>Layer und Einstellungen</translation>
  </message>
  <message>
   <source>Layout template</source>
   <translation>Layoutvorlage</translation>
  </message>
  <message>
   <source>Layout templates (*.qpt)</source>
   <translation>Layoutvorlagen (*.qpt)</translation>
  </message>
  <message>
   <source>Least confidence</source>
   <translation>Mindestkonfidenz</translation>
  </message>
  <message>
   <source>Leave this parcel for later</source>
   <translation>Diese Parzelle für später aufheben</translation>
  </message>
  <message>
   <source>Leave this place out (X)</source>
   <translation>Diese Stelle auslassen (X)</translation>
  </message>
  <message>
   <source>Leave this point for later (S)</source>
   <translation>Diesen Punkt später beantworten (S)</translation>
  </message>
  <message>
   <source>Left to review: not known yet</source>
   <translation>Noch zu prüfen: noch unbekannt</translation>
  </message>
  <message>
   <source>Left to review: {}</source>
   <translation>Noch zu prüfen: {}</translation>
  </message>
  <message>
   <source>List of classes</source>
   <translation>Klassenliste</translation>
  </message>
  <message>
   <source>Loading the scene…</source>
   <translation>Die Szene wird geladen…</translation>
  </message>
  <message>
   <source>Logo</source>
   <translation>Logo</translation>
  </message>
  <message>
   <source>Looks like</source>
   <translation>Sieht aus wie</translation>
  </message>
  <message>
   <source>Loss</source>
   <translation>Abnahme</translation>
  </message>
  <message>
   <source>Made on</source>
   <translation>Erstellt am</translation>
  </message>
  <message>
   <source>Made with {}.</source>
   <translation>Erstellt mit {}.</translation>
  </message>
  <message>
   <source>Make the accuracy report from the answers so far</source>
   <translation>Den Genauigkeitsbericht aus den bisherigen Antworten erstellen</translation>
  </message>
  <message>
   <source>Makes a land-cover map from a hyperspectral or multispectral raster and a few labels. There is nothing to tune.
About ten points for each class is a good start. Spread them over separate fields: points close together teach little more than one. Polygons and lines work too.
Whole numbers in the class field become the map's values. Text classes get 1, 2, 3 and so on, in sorted order. If the labels have a categorised style, the map takes its colours.
To map other scenes with the same labels, also save the training, and give it to Apply Training.
The estimated accuracy is a guess from the labels. To measure the accuracy, see Stratified Sample and Assess Accuracy.
Method: Superpixel Graph Learning (Sellars et al., 2020).</source>
   <translation>Erstellt aus einem hyperspektralen oder multispektralen Raster und wenigen Labels eine Landbedeckungskarte. Es gibt nichts einzustellen.
Etwa zehn Punkte je Klasse sind ein guter Anfang. Verteilen Sie sie auf getrennte Flächen: Nahe beieinander liegende Punkte lehren kaum mehr als einer. Polygone und Linien gehen auch.
Ganze Zahlen im Klassenfeld werden zu den Werten der Karte. Textklassen erhalten sortiert 1, 2, 3 und so weiter. Haben die Labels einen kategorisierten Stil, übernimmt die Karte dessen Farben.
Um weitere Szenen mit denselben Labels zu kartieren, speichern Sie auch das Training und geben es an Training anwenden.
Die geschätzte Genauigkeit ist eine Vermutung aus den Labels. Um sie zu messen, nutzen Sie Geschichtete Stichprobe und Genauigkeit bewerten.
Methode: Superpixel Graph Learning (Sellars et al., 2020).</translation>
  </message>
  <message>
   <source>Makes one layer of a product as it was downloaded: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON or SNAP's .dim.
It also makes one layer of a season: the STAC items that a catalogue's search found, or a NetCDF or Zarr cube. Give an extent, so that only your area is fetched.
The layer has the good bands with their wavelengths, and is shown in true colour. Fill, cloud and shadow are masked by the product's own layers.
A .vrt points at the product, so keep that where it is. Of HDF5 and NetCDF products, data cubes and STAC items, a GeoTIFF copy is made beside the .vrt, which can take a few gigabytes.</source>
   <translation>Macht aus einem Produkt, so wie es heruntergeladen wurde, einen Layer: Sentinel-2, Landsat Collection 2, EnMAP, DESIS, PRISMA, EMIT, Tanager, AVIRIS, NEON oder .dim aus SNAP.
Ebenso aus einer Zeitreihe: den STAC-Items einer Katalogsuche oder einem NetCDF- oder Zarr-Würfel. Geben Sie eine Ausdehnung an, damit nur Ihr Gebiet geladen wird.
Der Layer hat die brauchbaren Kanäle mit ihren Wellenlängen und erscheint in Echtfarben. Füllwerte, Wolken und Schatten werden mit den produkteigenen Layern maskiert.
Ein .vrt verweist auf das Produkt, lassen Sie es also an seinem Ort. Von HDF5- und NetCDF-Produkten, Datenwürfeln und STAC-Items entsteht neben dem .vrt eine GeoTIFF-Kopie, die einige Gigabyte groß sein kann.</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>Karte</translation>
  </message>
  <message>
   <source>Map (H)</source>
   <translation>Karte (H)</translation>
  </message>
  <message>
   <source>Map Change</source>
   <translation>Veränderung kartieren</translation>
  </message>
  <message>
   <source>Map accuracy</source>
   <translation>Genauigkeit der Karte</translation>
  </message>
  <message>
   <source>Map accuracy, high end of the 95% interval</source>
   <translation>Genauigkeit der Karte, Obergrenze des 95-%-Intervalls</translation>
  </message>
  <message>
   <source>Map accuracy, low end of the 95% interval</source>
   <translation>Genauigkeit der Karte, Untergrenze des 95-%-Intervalls</translation>
  </message>
  <message>
   <source>Maps a scene with the training file that SGL Classify made of another.
A training often fails on another date or in other light. The novel share says how much of this scene is unlike anything that was labelled. If it is high, add two or three labels a class on this scene.</source>
   <translation>Kartiert eine Szene mit der Trainingsdatei, die SGL Klassifizieren aus einer anderen erstellt hat.
Ein Training versagt oft an einem anderen Datum oder bei anderem Licht. Der neuartige Anteil sagt, wie viel dieser Szene keinem Label ähnelt. Ist er hoch, ergänzen Sie auf dieser Szene zwei oder drei Labels je Klasse.</translation>
  </message>
  <message>
   <source>Maps one thing, such as a plant, a flood or solar panels, from about ten examples of it. You need not label anything else.
A few counter-examples improve the map. Label places that it finds wrongly, or the suggested points, as any other class. Then fill in the class field and the class to find.
If the class covers more than half of the scene, use SGL Classify.</source>
   <translation>Kartiert eine Sache, etwa eine Pflanze, ein Hochwasser oder Solarmodule, aus etwa zehn Beispielen. Sonst müssen Sie nichts labeln.
Einige Gegenbeispiele verbessern die Karte. Labeln Sie Stellen, die sie fälschlich findet, oder die vorgeschlagenen Punkte als eine andere Klasse. Geben Sie dann das Klassenfeld und die gesuchte Klasse an.
Bedeckt die Klasse mehr als die Hälfte der Szene, nutzen Sie SGL Klassifizieren.</translation>
  </message>
  <message>
   <source>Maps what has changed between two dates. They may be radar, photographs or spectra, from two sensors, and on different grids. Two class maps are compared class by class.
Where the map is wrong, put a few marks and run it again. With about ten labels a class on the earlier date, the map also says from what to what.
Most of the land must be unchanged, and the dates should be of one time of year. Cloud that is not masked counts as change. To estimate the areas, use Stratified Sample and Assess Accuracy.</source>
   <translation>Kartiert, was sich zwischen zwei Zeitpunkten verändert hat. Es können Radardaten, Fotos oder Spektren sein, von zwei Sensoren und auf verschiedenen Gittern. Zwei Klassenkarten werden Klasse für Klasse verglichen.
Wo die Karte irrt, setzen Sie einige Markierungen und starten erneut. Mit etwa zehn Labels je Klasse zum früheren Zeitpunkt sagt die Karte auch, was wozu wurde.
Das meiste Land muss unverändert sein, und die Zeitpunkte sollten in derselben Jahreszeit liegen. Nicht maskierte Wolken zählen als Veränderung. Um die Flächen zu schätzen, ziehen Sie eine geschichtete Stichprobe und prüfen die Genauigkeit.</translation>
  </message>
  <message>
   <source>Marks</source>
   <translation>Markierungen</translation>
  </message>
  <message>
   <source>Mask cloud and shadow</source>
   <translation>Wolken und Schatten maskieren</translation>
  </message>
  <message>
   <source>Mask values to leave out</source>
   <translation>Auszulassende Maskenwerte</translation>
  </message>
  <message>
   <source>Masked values</source>
   <translation>Maskierte Werte</translation>
  </message>
  <message>
   <source>Match this scene to the training scene</source>
   <translation>Diese Szene an die Trainingsszene angleichen</translation>
  </message>
  <message>
   <source>Measure the shift between the dates, and take it out.</source>
   <translation>Den Versatz zwischen den Zeitpunkten messen und beseitigen.</translation>
  </message>
  <message>
   <source>Measured accuracy: {:.0%}
95% interval {:.0f} to {:.0%}, {}</source>
   <translation>Gemessen: {:.0%}
95 %: {:.0f} bis {:.0%}, {}</translation>
  </message>
  <message>
   <source>Memory budget in MB (0: automatic)</source>
   <translation>Speicherbudget in MB (0: automatisch)</translation>
  </message>
  <message>
   <source>Merge classes</source>
   <translation>Klassen zusammenführen</translation>
  </message>
  <message>
   <source>Merge into…</source>
   <translation>Zusammenführen mit…</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>Methode</translation>
  </message>
  <message>
   <source>Minimum mapping unit</source>
   <translation>Mindestkartierfläche</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in hectares</source>
   <translation>Mindestkartierfläche in Hektar</translation>
  </message>
  <message>
   <source>Minimum mapping unit, in pixels</source>
   <translation>Mindestkartierfläche in Pixeln</translation>
  </message>
  <message>
   <source>Missing or broken Python packages: {}.</source>
   <translation>Fehlende oder defekte Python-Pakete: {}.</translation>
  </message>
  <message>
   <source>More bands</source>
   <translation>Mehr Kanäle</translation>
  </message>
  <message>
   <source>More places of known class.</source>
   <translation>Weitere Stellen bekannter Klasse.</translation>
  </message>
  <message>
   <source>More points give narrower intervals. By area, this is the least that a class gets.</source>
   <translation>Mehr Punkte ergeben engere Intervalle. Nach Fläche ist dies das Minimum je Klasse.</translation>
  </message>
  <message>
   <source>Move class</source>
   <translation>Klasse verschieben</translation>
  </message>
  <message>
   <source>Move down</source>
   <translation>Nach unten</translation>
  </message>
  <message>
   <source>Move up</source>
   <translation>Nach oben</translation>
  </message>
  <message>
   <source>N</source>
   <translation>N</translation>
  </message>
  <message>
   <source>Name 20 random places with the map hidden, to measure its accuracy</source>
   <translation>20 zufällige Stellen bei verborgener Karte benennen, um ihre Genauigkeit zu messen</translation>
  </message>
  <message>
   <source>Name of a new class</source>
   <translation>Name einer neuen Klasse</translation>
  </message>
  <message>
   <source>Names, codes and colours from a table, a style or a training</source>
   <translation>Namen, Codes und Farben aus einer Tabelle, einem Stil oder einem Training</translation>
  </message>
  <message>
   <source>Net</source>
   <translation>Saldo</translation>
  </message>
  <message>
   <source>New label layer</source>
   <translation>Neuer Label-Layer</translation>
  </message>
  <message>
   <source>New legend</source>
   <translation>Neue Legende</translation>
  </message>
  <message>
   <source>New name</source>
   <translation>Neuer Name</translation>
  </message>
  <message>
   <source>New…</source>
   <translation>Neu…</translation>
  </message>
  <message>
   <source>No change</source>
   <translation>Keine Veränderung</translation>
  </message>
  <message>
   <source>No class</source>
   <translation>Keine Klasse</translation>
  </message>
  <message>
   <source>No numba for this computer fits QGIS's NumPy {}.</source>
   <translation>Kein numba für diesen Rechner passt zu NumPy {} von QGIS.</translation>
  </message>
  <message>
   <source>No parcel is left to review. To check any other, pick its class and click it.</source>
   <translation>Keine Parzelle ist mehr zu prüfen. Um eine andere zu prüfen, wählen Sie ihre Klasse und klicken sie an.</translation>
  </message>
  <message>
   <source>No point has an answer yet.</source>
   <translation>Noch kein Punkt hat eine Antwort.</translation>
  </message>
  <message>
   <source>None: the accuracy has not been measured</source>
   <translation>Keine: Die Genauigkeit wurde nicht gemessen</translation>
  </message>
  <message>
   <source>Not a random sample</source>
   <translation>Keine Zufallsstichprobe</translation>
  </message>
  <message>
   <source>Not saved. {}</source>
   <translation>Nicht gespeichert. {}</translation>
  </message>
  <message>
   <source>Not this</source>
   <translation>Nicht dies</translation>
  </message>
  <message>
   <source>Notes</source>
   <translation>Anmerkungen</translation>
  </message>
  <message>
   <source>Nothing is declared</source>
   <translation>Nichts ist angegeben</translation>
  </message>
  <message>
   <source>Nothing was assumed.</source>
   <translation>Es wurde nichts angenommen.</translation>
  </message>
  <message>
   <source>Nothing was changed.</source>
   <translation>Nichts wurde geändert.</translation>
  </message>
  <message>
   <source>Novelty</source>
   <translation>Neuartigkeit</translation>
  </message>
  <message>
   <source>Now label a second class, and the map appears. To map this class alone, press New…</source>
   <translation>Labeln Sie nun eine zweite Klasse, dann erscheint die Karte. Für diese Klasse allein drücken Sie Neu…</translation>
  </message>
  <message>
   <source>NumPy and GDAL are part of QGIS. Remove any copy that pip has added, or reinstall QGIS.</source>
   <translation>NumPy und GDAL gehören zu QGIS. Entfernen Sie von pip hinzugefügte Kopien oder installieren Sie QGIS neu.</translation>
  </message>
  <message>
   <source>Number of points to suggest</source>
   <translation>Anzahl vorzuschlagender Punkte</translation>
  </message>
  <message>
   <source>Number of superpixels</source>
   <translation>Anzahl der Superpixel</translation>
  </message>
  <message>
   <source>Number of warnings</source>
   <translation>Anzahl der Warnungen</translation>
  </message>
  <message>
   <source>Of the same land, with any bands.</source>
   <translation>Vom selben Gebiet, mit beliebigen Kanälen.</translation>
  </message>
  <message>
   <source>On the map</source>
   <translation>In der Karte</translation>
  </message>
  <message>
   <source>One band or hundreds.</source>
   <translation>Ein Kanal oder Hunderte.</translation>
  </message>
  <message>
   <source>One class: find all of one thing, from a few examples</source>
   <translation>Eine Klasse: alles von einer Sache finden, aus wenigen Beispielen</translation>
  </message>
  <message>
   <source>One date, or better a season.</source>
   <translation>Ein Zeitpunkt oder besser eine Zeitreihe.</translation>
  </message>
  <message>
   <source>One named band for each class.</source>
   <translation>Ein benannter Kanal je Klasse.</translation>
  </message>
  <message>
   <source>One self-contained file.</source>
   <translation>Eine eigenständige Datei.</translation>
  </message>
  <message>
   <source>Only pixels inside these polygons are used. The others are nodata.</source>
   <translation>Nur Pixel in diesen Polygonen werden genutzt. Die anderen sind Leerwerte.</translation>
  </message>
  <message>
   <source>Opacity</source>
   <translation>Deckkraft</translation>
  </message>
  <message>
   <source>Open Satellite Product</source>
   <translation>Satellitenprodukt öffnen</translation>
  </message>
  <message>
   <source>Open report</source>
   <translation>Bericht öffnen</translation>
  </message>
  <message>
   <source>Open the folder</source>
   <translation>Ordner öffnen</translation>
  </message>
  <message>
   <source>Open the manual</source>
   <translation>Handbuch öffnen</translation>
  </message>
  <message>
   <source>Open the sheet</source>
   <translation>Kartenblatt öffnen</translation>
  </message>
  <message>
   <source>Or a reference raster</source>
   <translation>Oder ein Referenzraster</translation>
  </message>
  <message>
   <source>Or do it yourself. {}</source>
   <translation>Oder von Hand. {}</translation>
  </message>
  <message>
   <source>Or parcels</source>
   <translation>Oder Parzellen</translation>
  </message>
  <message>
   <source>Other</source>
   <translation>Sonstiges</translation>
  </message>
  <message>
   <source>Other bands, dates or a DEM, on any grid and in any CRS. They are read onto the grid of the first raster.</source>
   <translation>Weitere Kanäle, Zeitpunkte oder ein DGM, auf beliebigem Gitter und in beliebigem KBS. Sie werden auf das Gitter des ersten Rasters gelesen.</translation>
  </message>
  <message>
   <source>Other work uses these labels too, and would get a new class. Pick another of their classes, or copy them first.</source>
   <translation>Eine andere Arbeit nutzt diese Labels auch und bekäme eine neue Klasse. Wählen Sie eine andere ihrer Klassen, oder kopieren Sie sie zuerst.</translation>
  </message>
  <message>
   <source>Overall accuracy, by plain counts</source>
   <translation>Gesamtgenauigkeit, einfach gezählt</translation>
  </message>
  <message>
   <source>Paper</source>
   <translation>Paper</translation>
  </message>
  <message>
   <source>Paper method: beta</source>
   <translation>Paper-Methode: beta</translation>
  </message>
  <message>
   <source>Paper method: h</source>
   <translation>Paper-Methode: h</translation>
  </message>
  <message>
   <source>Paper method: mu</source>
   <translation>Paper-Methode: mu</translation>
  </message>
  <message>
   <source>Paper method: neighbours</source>
   <translation>Paper-Methode: neighbours</translation>
  </message>
  <message>
   <source>Paper method: sigma_l</source>
   <translation>Paper-Methode: sigma_l</translation>
  </message>
  <message>
   <source>Paper method: sigma_s</source>
   <translation>Paper-Methode: sigma_s</translation>
  </message>
  <message>
   <source>Parcel</source>
   <translation>Parzelle</translation>
  </message>
  <message>
   <source>Parcel id</source>
   <translation>Parzellenkennung</translation>
  </message>
  <message>
   <source>Parcel {}</source>
   <translation>Parzelle {}</translation>
  </message>
  <message>
   <source>Parcel {} is declared as {}, and looks like {}. The chance that the declaration is wrong is {:.0%}.</source>
   <translation>Parzelle {} ist als {} angegeben und sieht aus wie {}. Die Angabe ist mit {:.0%} Wahrscheinlichkeit falsch.</translation>
  </message>
  <message>
   <source>Parcels</source>
   <translation>Parzellen</translation>
  </message>
  <message>
   <source>Parcels: check a register, and give each parcel a class</source>
   <translation>Parzellen: ein Register prüfen und jeder Parzelle eine Klasse geben</translation>
  </message>
  <message>
   <source>Pick a class first.</source>
   <translation>Wählen Sie zuerst eine Klasse.</translation>
  </message>
  <message>
   <source>Pick a layer of labels, or make one with Create…</source>
   <translation>Wählen Sie einen Layer mit Labels, oder erzeugen Sie einen mit Anlegen…</translation>
  </message>
  <message>
   <source>Pick a saved map, and press Start. You then name random points without seeing what the map says.</source>
   <translation>Wählen Sie eine gespeicherte Karte und starten Sie. Sie benennen dann zufällige Punkte, ohne die Karte zu sehen.</translation>
  </message>
  <message>
   <source>Pictures (*.png *.jpg *.jpeg *.svg)</source>
   <translation>Bilder (*.png *.jpg *.jpeg *.svg)</translation>
  </message>
  <message>
   <source>Pixel size</source>
   <translation>Pixelgröße</translation>
  </message>
  <message>
   <source>Place {} of {}. What is at the centre of the ring? Press its class's key, or click it in the list.</source>
   <translation>Stelle {} von {}. Was liegt in der Mitte des Rings? Drücken Sie die Taste der Klasse, oder klicken Sie sie in der Liste an.</translation>
  </message>
  <message>
   <source>Place {} of {}. What is inside the outline? Press its class's key, or click it in the list.</source>
   <translation>Stelle {} von {}. Was liegt im Umriss? Drücken Sie die Taste der Klasse, oder klicken Sie sie in der Liste an.</translation>
  </message>
  <message>
   <source>Places that you know. Each holds, and teaches the map what you count as change.</source>
   <translation>Stellen, die Sie kennen. Jede gilt und lehrt die Karte, was Sie als Veränderung zählen.</translation>
  </message>
  <message>
   <source>Plain counts of pixels, and their hectares. For estimates that allow for errors, use Assess Accuracy.</source>
   <translation>Einfache Pixelzählungen und ihre Hektar. Für Schätzungen, die Fehler berücksichtigen, nutzen Sie Genauigkeit bewerten.</translation>
  </message>
  <message>
   <source>Point ({}): click to label one pixel.</source>
   <translation>Punkt ({}): Ein Klick labelt ein Pixel.</translation>
  </message>
  <message>
   <source>Points a class</source>
   <translation>Punkte je Klasse</translation>
  </message>
  <message>
   <source>Points for each class</source>
   <translation>Punkte für jede Klasse</translation>
  </message>
  <message>
   <source>Points in all (by area, or simple random)</source>
   <translation>Punkte insgesamt (nach Fläche oder einfach zufällig)</translation>
  </message>
  <message>
   <source>Points to label next</source>
   <translation>Als Nächstes zu labelnde Punkte</translation>
  </message>
  <message>
   <source>Points with the map's class, and with their stratum and its size.</source>
   <translation>Punkte mit der Klasse der Karte, ihrer Schicht und deren Größe.</translation>
  </message>
  <message>
   <source>Points, polygons or lines, in any CRS.</source>
   <translation>Punkte, Polygone oder Linien, in beliebigem KBS.</translation>
  </message>
  <message>
   <source>Polygon ({}): click the corners, and right-click to end.</source>
   <translation>Polygon ({}): Ecken anklicken, mit Rechtsklick beenden.</translation>
  </message>
  <message>
   <source>Polygons</source>
   <translation>Polygone</translation>
  </message>
  <message>
   <source>Polygons in any CRS, such as districts or estates. They may overlap.</source>
   <translation>Polygone in beliebigem KBS, etwa Bezirke oder Betriebe. Sie dürfen sich überlappen.</translation>
  </message>
  <message>
   <source>Polygons of one name are one zone.</source>
   <translation>Polygone gleichen Namens sind eine Zone.</translation>
  </message>
  <message>
   <source>Polygons, in any CRS.</source>
   <translation>Polygone, in beliebigem KBS.</translation>
  </message>
  <message>
   <source>Prepared by</source>
   <translation>Erstellt von</translation>
  </message>
  <message>
   <source>Prepared for</source>
   <translation>Erstellt für</translation>
  </message>
  <message>
   <source>Press M, or click a row, to review the most doubted parcel.</source>
   <translation>Drücken Sie M oder klicken Sie eine Zeile an, um die am stärksten bezweifelte Parzelle zu prüfen.</translation>
  </message>
  <message>
   <source>Pretrained features</source>
   <translation>Vortrainierte Merkmale</translation>
  </message>
  <message>
   <source>Pretrained features, for photographs (88 MB download)</source>
   <translation>Vortrainierte Merkmale für Fotos (88 MB Download)</translation>
  </message>
  <message>
   <source>Probabilities</source>
   <translation>Wahrscheinlichkeiten</translation>
  </message>
  <message>
   <source>Probability</source>
   <translation>Wahrscheinlichkeit</translation>
  </message>
  <message>
   <source>Probability of change</source>
   <translation>Wahrscheinlichkeit einer Veränderung</translation>
  </message>
  <message>
   <source>Probability of the class</source>
   <translation>Wahrscheinlichkeit der Klasse</translation>
  </message>
  <message>
   <source>Producer's accuracy</source>
   <translation>Produzentengenauigkeit</translation>
  </message>
  <message>
   <source>Product</source>
   <translation>Produkt</translation>
  </message>
  <message>
   <source>Puts a finished result into a folder that can go to a client as it is: a map sheet, a QGIS project, a report and the data. It classifies nothing.
Give a class raster from any tool, or an output of Classify Parcels. With an answered sample, the sheet and the report state the measured accuracy.
An earlier hand-over of the same title is replaced. No other file in the folder is touched.</source>
   <translation>Legt ein fertiges Ergebnis in einen Ordner, der so an einen Auftraggeber gehen kann: ein Kartenblatt, ein QGIS-Projekt, einen Bericht und die Daten. Es wird nichts klassifiziert.
Geben Sie ein Klassenraster aus einem beliebigen Werkzeug an, oder eine Ausgabe von Parzellen klassifizieren. Mit einer beantworteten Stichprobe nennen Kartenblatt und Bericht die gemessene Genauigkeit.
Eine frühere Übergabe mit demselben Titel wird ersetzt. Keine andere Datei im Ordner wird angetastet.</translation>
  </message>
  <message>
   <source>QGIS ended before these labels were saved</source>
   <translation>QGIS endete, bevor diese Labels gespeichert waren</translation>
  </message>
  <message>
   <source>QGIS ended while the engine was starting last time, so jobs now run in a child process. To undo this, see Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>QGIS endete beim letzten Start des Rechenkerns, daher laufen Aufträge jetzt in einem Kindprozess. Ändern können Sie das unter Optionen &gt; Verarbeitung &gt; Datenanbieter &gt; SGL Classifier.</translation>
  </message>
  <message>
   <source>QGIS finds no geometry in {}. Load it with Add Delimited Text Layer, or export it as GeoJSON.</source>
   <translation>QGIS findet in {} keine Geometrie. Laden Sie die Datei als Textdatei-Layer oder exportieren Sie sie als GeoJSON.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install the package python3-pip with OSGeo4W Setup, and try again.</source>
   <translation>Dem Python von QGIS fehlt pip. Installieren Sie das Paket python3-pip mit OSGeo4W Setup und versuchen Sie es erneut.</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install your system's package python3-pip, as with: sudo apt-get install python3-pip. Then try again.</source>
   <translation>Dem Python von QGIS fehlt pip. Installieren Sie das Systempaket python3-pip, etwa mit: sudo apt-get install python3-pip. Versuchen Sie es dann erneut.</translation>
  </message>
  <message>
   <source>Radiometry</source>
   <translation>Radiometrie</translation>
  </message>
  <message>
   <source>Raster</source>
   <translation>Raster</translation>
  </message>
  <message>
   <source>Red</source>
   <translation>Rot</translation>
  </message>
  <message>
   <source>Reference</source>
   <translation>Referenz</translation>
  </message>
  <message>
   <source>Reference layer (or a raster, below)</source>
   <translation>Referenzlayer (oder unten ein Raster)</translation>
  </message>
  <message>
   <source>Reference pixels used</source>
   <translation>Genutzte Referenzpixel</translation>
  </message>
  <message>
   <source>Region ({}): click to label what is outlined. The wheel sizes it.</source>
   <translation>Region ({}): Ein Klick labelt das Umrandete. Das Mausrad ändert die Größe.</translation>
  </message>
  <message>
   <source>Register</source>
   <translation>Register</translation>
  </message>
  <message>
   <source>Remove from the list</source>
   <translation>Aus der Liste entfernen</translation>
  </message>
  <message>
   <source>Rename</source>
   <translation>Umbenennen</translation>
  </message>
  <message>
   <source>Rename class</source>
   <translation>Klasse umbenennen</translation>
  </message>
  <message>
   <source>Rename or remove this piece of work</source>
   <translation>Diese Arbeit umbenennen oder entfernen</translation>
  </message>
  <message>
   <source>Rename…</source>
   <translation>Umbenennen…</translation>
  </message>
  <message>
   <source>Replace the earlier hand-over of this title?</source>
   <translation>Die frühere Übergabe mit diesem Titel ersetzen?</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>Bericht</translation>
  </message>
  <message>
   <source>Restore unsaved labels</source>
   <translation>Labels wiederherstellen</translation>
  </message>
  <message>
   <source>Right</source>
   <translation>Richtig</translation>
  </message>
  <message>
   <source>Right-click the map to see a spectrum</source>
   <translation>Rechtsklick zeigt ein Spektrum</translation>
  </message>
  <message>
   <source>Run jobs in a child process</source>
   <translation>Aufträge in einem Kindprozess ausführen</translation>
  </message>
  <message>
   <source>Running in a child process.</source>
   <translation>Läuft in einem Kindprozess.</translation>
  </message>
  <message>
   <source>SGL Classifier: label a raster and watch the map follow</source>
   <translation>SGL Classifier: ein Raster labeln und zusehen, wie die Karte folgt</translation>
  </message>
  <message>
   <source>SGL Classify</source>
   <translation>SGL Klassifizieren</translation>
  </message>
  <message>
   <source>SGL Labelling</source>
   <translation>SGL Labeln</translation>
  </message>
  <message>
   <source>Sample</source>
   <translation>Stichprobe</translation>
  </message>
  <message>
   <source>Save and import</source>
   <translation>Speichern und importieren</translation>
  </message>
  <message>
   <source>Save labels</source>
   <translation>Labels speichern</translation>
  </message>
  <message>
   <source>Save map…</source>
   <translation>Karte speichern…</translation>
  </message>
  <message>
   <source>Save parcels…</source>
   <translation>Parzellen speichern…</translation>
  </message>
  <message>
   <source>Save the labels, and the whole map at full resolution</source>
   <translation>Die Labels und die ganze Karte in voller Auflösung speichern</translation>
  </message>
  <message>
   <source>Save the map, and measure it on a random sample</source>
   <translation>Die Karte speichern und an einer Zufallsstichprobe messen</translation>
  </message>
  <message>
   <source>Save training</source>
   <translation>Training speichern</translation>
  </message>
  <message>
   <source>Save training…</source>
   <translation>Training speichern…</translation>
  </message>
  <message>
   <source>Save what the labels teach, to map other scenes with</source>
   <translation>Speichern, was die Labels lehren, um damit andere Szenen zu kartieren</translation>
  </message>
  <message>
   <source>Saved {}.</source>
   <translation>{} gespeichert.</translation>
  </message>
  <message>
   <source>Scene</source>
   <translation>Szene</translation>
  </message>
  <message>
   <source>See what was assumed about the input</source>
   <translation>Ansehen, was über die Eingabe angenommen wurde</translation>
  </message>
  <message>
   <source>Seed</source>
   <translation>Startwert</translation>
  </message>
  <message>
   <source>Segments</source>
   <translation>Segmente</translation>
  </message>
  <message>
   <source>Share</source>
   <translation>Anteil</translation>
  </message>
  <message>
   <source>Share of the land that has changed</source>
   <translation>Anteil der veränderten Fläche</translation>
  </message>
  <message>
   <source>Share of the scene that is novel</source>
   <translation>Neuartiger Anteil der Szene</translation>
  </message>
  <message>
   <source>Share of the scene that is of the class</source>
   <translation>Anteil der Klasse an der Szene</translation>
  </message>
  <message>
   <source>Share of the scene that is unlike the labels</source>
   <translation>Anteil der Szene, der den Labels nicht ähnelt</translation>
  </message>
  <message>
   <source>Short-wave infrared</source>
   <translation>Kurzwelliges Infrarot</translation>
  </message>
  <message>
   <source>Simple random</source>
   <translation>Einfach zufällig</translation>
  </message>
  <message>
   <source>Skip</source>
   <translation>Später</translation>
  </message>
  <message>
   <source>Skip (S)</source>
   <translation>Später (S)</translation>
  </message>
  <message>
   <source>Smaller patches join their largest neighbour.</source>
   <translation>Kleinere Flecken gehen an ihren größten Nachbarn.</translation>
  </message>
  <message>
   <source>Spectra: each class's mean and standard deviation</source>
   <translation>Spektren: Mittelwert und Standardabweichung jeder Klasse</translation>
  </message>
  <message>
   <source>Spot check</source>
   <translation>Stichprobe</translation>
  </message>
  <message>
   <source>Spot checks</source>
   <translation>Stichproben</translation>
  </message>
  <message>
   <source>Start another piece of work: land cover, one class, change or parcels</source>
   <translation>Eine weitere Arbeit beginnen: Landbedeckung, eine Klasse, Veränderung oder Parzellen</translation>
  </message>
  <message>
   <source>Start or resume</source>
   <translation>Starten oder fortsetzen</translation>
  </message>
  <message>
   <source>Starting number of superpixels (0: automatic)</source>
   <translation>Anfangszahl der Superpixel (0: automatisch)</translation>
  </message>
  <message>
   <source>Status</source>
   <translation>Status</translation>
  </message>
  <message>
   <source>Stop</source>
   <translation>Stopp</translation>
  </message>
  <message>
   <source>Stratified Sample</source>
   <translation>Geschichtete Stichprobe</translation>
  </message>
  <message>
   <source>Stratified by this map's classes</source>
   <translation>Geschichtet nach den Klassen dieser Karte</translation>
  </message>
  <message>
   <source>Such as 3,8-10, or scl, qa_pixel, qa60, fmask, oa_fmask or udm2. By default, as its name says, or else all but 0.</source>
   <translation>Etwa 3,8-10, oder scl, qa_pixel, qa60, fmask, oa_fmask oder udm2. Standardmäßig gilt, was ihr Name besagt, sonst alles außer 0.</translation>
  </message>
  <message>
   <source>Superpixel polygons</source>
   <translation>Superpixel-Polygone</translation>
  </message>
  <message>
   <source>Superpixels</source>
   <translation>Superpixel</translation>
  </message>
  <message>
   <source>Tables, styles and trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</source>
   <translation>Tabellen, Stile und Trainings (*.csv *.txt *.xlsx *.gpkg *.dbf *.qml *.sgl)</translation>
  </message>
  <message>
   <source>Tabulate Areas</source>
   <translation>Flächen tabellieren</translation>
  </message>
  <message>
   <source>Take back the last change to the labels or the classes</source>
   <translation>Die letzte Änderung an Labels oder Klassen zurücknehmen</translation>
  </message>
  <message>
   <source>Take the raster as declared</source>
   <translation>Das Raster wie deklariert nehmen</translation>
  </message>
  <message>
   <source>Take the rasters as declared</source>
   <translation>Raster so nehmen, wie sie deklariert sind</translation>
  </message>
  <message>
   <source>Taken on</source>
   <translation>Aufgenommen am</translation>
  </message>
  <message>
   <source>That edit changed {:.0%} of the scene, far from where you clicked. Press N to look there.</source>
   <translation>Diese Änderung hat {:.0%} der Szene verändert, fern von Ihrem Klick. Drücken Sie N, um dort nachzusehen.</translation>
  </message>
  <message>
   <source>That file holds the layer "{}", which is in use. Choose another name.</source>
   <translation>Diese Datei enthält den Layer "{}", der in Gebrauch ist. Wählen Sie einen anderen Namen.</translation>
  </message>
  <message>
   <source>That place cannot be given in the label layer's CRS.</source>
   <translation>Diese Stelle lässt sich im KBS des Label-Layers nicht angeben.</translation>
  </message>
  <message>
   <source>That place is outside the raster.</source>
   <translation>Diese Stelle liegt außerhalb des Rasters.</translation>
  </message>
  <message>
   <source>That was the last. Press Done (Enter) to see the accuracy, or Back to change an answer.</source>
   <translation>Das war die letzte. Fertig (Eingabe) zeigt die Genauigkeit, Zurück ändert eine Antwort.</translation>
  </message>
  <message>
   <source>The accuracy has not been measured.</source>
   <translation>Die Genauigkeit wurde nicht gemessen.</translation>
  </message>
  <message>
   <source>The accuracy is {} (95% interval {} to {}), measured at {} random points.</source>
   <translation>Die Genauigkeit beträgt {} (95-%-Intervall {} bis {}), gemessen an {} Zufallspunkten.</translation>
  </message>
  <message>
   <source>The area of the polygons by their final class, and by their declared one.</source>
   <translation>Die Fläche der Polygone nach ihrer endgültigen und nach ihrer angegebenen Klasse.</translation>
  </message>
  <message>
   <source>The chance, from 0 to 1, that the pixel's class is right.</source>
   <translation>Die Wahrscheinlichkeit von 0 bis 1, dass die Klasse des Pixels stimmt.</translation>
  </message>
  <message>
   <source>The class</source>
   <translation>Die Klasse</translation>
  </message>
  <message>
   <source>The class's share of the map</source>
   <translation>Der Anteil der Klasse an der Karte</translation>
  </message>
  <message>
   <source>The classes as a raster. Keep its .qml and .aux.xml files with it, since they hold the legend.</source>
   <translation>Die Klassen als Raster. Bewahren Sie die .qml- und .aux.xml-Dateien dabei auf, denn sie enthalten die Legende.</translation>
  </message>
  <message>
   <source>The client gets the map that is on the screen: a sheet, a QGIS project, a report and the data.</source>
   <translation>Der Auftraggeber erhält die Karte, die auf dem Bildschirm ist: ein Kartenblatt, ein QGIS-Projekt, einen Bericht und die Daten.</translation>
  </message>
  <message>
   <source>The client's folder is ready.</source>
   <translation>Der Ordner für den Auftraggeber ist fertig.</translation>
  </message>
  <message>
   <source>The confidence</source>
   <translation>Die Konfidenz</translation>
  </message>
  <message>
   <source>The declaration is right</source>
   <translation>Die Angabe ist richtig</translation>
  </message>
  <message>
   <source>The disk of your QGIS profile is full. Free 500 MB, and try again.</source>
   <translation>Der Datenträger Ihres QGIS-Profils ist voll. Geben Sie 500 MB frei und versuchen Sie es erneut.</translation>
  </message>
  <message>
   <source>The engine cannot start on QGIS's own Python, not even in a child process, and installing packages will not change that. Make another Python with numba, SciPy and GDAL, as the manual's install page shows, and name it under Options &gt; Processing &gt; Providers &gt; SGL Classifier.</source>
   <translation>Der Rechenkern startet mit dem Python von QGIS nicht, auch nicht in einem Kindprozess, und Pakete zu installieren ändert daran nichts. Richten Sie ein anderes Python mit numba, SciPy und GDAL ein, wie es die Installationsseite des Handbuchs zeigt, und tragen Sie es unter Optionen &gt; Verarbeitung &gt; Datenanbieter &gt; SGL Classifier ein.</translation>
  </message>
  <message>
   <source>The engine does not start on {}: {}</source>
   <translation>Der Rechenkern startet mit {} nicht: {}</translation>
  </message>
  <message>
   <source>The feature id</source>
   <translation>Die Objekt-ID</translation>
  </message>
  <message>
   <source>The files are named after it.</source>
   <translation>Die Dateien werden danach benannt.</translation>
  </message>
  <message>
   <source>The finest superpixels that were used.</source>
   <translation>Die feinsten genutzten Superpixel.</translation>
  </message>
  <message>
   <source>The labels were not saved: {}</source>
   <translation>Die Labels wurden nicht gespeichert: {}</translation>
  </message>
  <message>
   <source>The larger of the two holds.</source>
   <translation>Der größere der beiden Werte gilt.</translation>
  </message>
  <message>
   <source>The layer "{}" cannot be edited. Use Copy labels to a GeoPackage, in the menu beside Hand over.</source>
   <translation>Der Layer "{}" lässt sich nicht bearbeiten. Kopieren Sie die Labels in ein GeoPackage, im Menü neben Übergeben.</translation>
  </message>
  <message>
   <source>The layer "{}" did not accept the label.</source>
   <translation>Der Layer „{}“ hat das Label nicht angenommen.</translation>
  </message>
  <message>
   <source>The layer "{}" is being edited, so its file cannot be replaced.</source>
   <translation>Der Layer „{}“ wird bearbeitet, daher kann seine Datei nicht ersetzt werden.</translation>
  </message>
  <message>
   <source>The layer "{}" is not in the project, or its file has gone. Choose another for "{}".</source>
   <translation>Der Layer "{}" ist nicht im Projekt, oder seine Datei fehlt. Wählen Sie für "{}" einen anderen.</translation>
  </message>
  <message>
   <source>The layer has no field "{}". Its fields are: {}.</source>
   <translation>Der Layer hat kein Feld „{}“. Seine Felder sind: {}.</translation>
  </message>
  <message>
   <source>The layer's own style</source>
   <translation>Eigener Stil des Layers</translation>
  </message>
  <message>
   <source>The log and the report name parcels by it. With none, the output gets sgl_id, the input's feature id.</source>
   <translation>Protokoll und Bericht nennen die Parzellen danach. Ohne sie erhält die Ausgabe sgl_id, die Objekt-ID der Eingabe.</translation>
  </message>
  <message>
   <source>The logo {} is not a picture. Give a PNG, JPEG or SVG file.</source>
   <translation>Das Logo {} ist kein Bild. Geben Sie eine PNG-, JPEG- oder SVG-Datei an.</translation>
  </message>
  <message>
   <source>The map has a class that none of the answers could name. Answer the points again.</source>
   <translation>Die Karte hat eine Klasse, die keine der Antworten nennen konnte. Beantworten Sie die Punkte erneut.</translation>
  </message>
  <message>
   <source>The map is on its grid.</source>
   <translation>Die Karte liegt auf seinem Gitter.</translation>
  </message>
  <message>
   <source>The map is up to date.</source>
   <translation>Die Karte ist aktuell.</translation>
  </message>
  <message>
   <source>The map says {} here, with {:.0%} confidence. Pick the true class and click in the ring.</source>
   <translation>Die Karte sagt hier {}, mit {:.0%} Konfidenz. Wählen Sie die wahre Klasse und klicken Sie in den Ring.</translation>
  </message>
  <message>
   <source>The map sheet, for printing.</source>
   <translation>Das Kartenblatt, zum Drucken.</translation>
  </message>
  <message>
   <source>The map was made with another program. Its areas and its accuracy were worked out here.</source>
   <translation>Die Karte wurde mit einem anderen Programm erstellt. Ihre Flächen und ihre Genauigkeit wurden hier ermittelt.</translation>
  </message>
  <message>
   <source>The map's accuracy is {:.1%} (95% interval {:.1%} to {:.1%}), from {} points.</source>
   <translation>Die Genauigkeit der Karte beträgt {:.1%} (95-%-Intervall {:.1%} bis {:.1%}), aus {} Punkten.</translation>
  </message>
  <message>
   <source>The map's values, or its class names.</source>
   <translation>Die Werte der Karte oder ihre Klassennamen.</translation>
  </message>
  <message>
   <source>The map, class areas, and the most doubted parcels.</source>
   <translation>Die Karte, die Klassenflächen und die zweifelhaftesten Parzellen.</translation>
  </message>
  <message>
   <source>The map, class areas, and what was assumed, used and skipped.</source>
   <translation>Die Karte, die Klassenflächen und was angenommen, verwendet und übergangen wurde.</translation>
  </message>
  <message>
   <source>The map, its areas, and each class's gain and loss.</source>
   <translation>Die Karte, ihre Flächen sowie Zu- und Abnahme jeder Klasse.</translation>
  </message>
  <message>
   <source>The map, with its legend.</source>
   <translation>Die Karte mit ihrer Legende.</translation>
  </message>
  <message>
   <source>The most doubted parcels, and the corrected ones</source>
   <translation>Die am stärksten bezweifelten und die korrigierten Parzellen</translation>
  </message>
  <message>
   <source>The other date (C)</source>
   <translation>Der andere Zeitpunkt (C)</translation>
  </message>
  <message>
   <source>The panel can keep such fields in step: a broader level gets the value that goes with the class, and a finer level is emptied. Your answer holds until you pick another layer or field.</source>
   <translation>Das Bedienfeld kann solche Felder mitführen: Eine gröbere Ebene erhält den Wert, der zur Klasse gehört, eine feinere wird geleert. Ihre Antwort gilt, bis Sie einen anderen Layer oder ein anderes Feld wählen.</translation>
  </message>
  <message>
   <source>The parcels with their own fields, their status (sgl_status) and their final class (sgl_final).</source>
   <translation>Die Parzellen mit ihren eigenen Feldern, ihrem Status (sgl_status) und ihrer endgültigen Klasse (sgl_final).</translation>
  </message>
  <message>
   <source>The picture to label on (C shows the next)</source>
   <translation>Das Bild, auf dem gelabelt wird (C zeigt das nächste)</translation>
  </message>
  <message>
   <source>The probability from which a pixel counts. A lower one finds more.</source>
   <translation>Die Wahrscheinlichkeit, ab der ein Pixel zählt. Eine niedrigere findet mehr.</translation>
  </message>
  <message>
   <source>The probability from which a pixel counts. Lower finds more, and more of it wrongly.</source>
   <translation>Die Wahrscheinlichkeit, ab der ein Pixel zählt. Niedriger findet mehr, und mehr davon fälschlich.</translation>
  </message>
  <message>
   <source>The probability runs from purple to yellow.</source>
   <translation>Die Wahrscheinlichkeit reicht von Violett bis Gelb.</translation>
  </message>
  <message>
   <source>The register declares no classes. Add a class, and click a few parcels of it. Then do the same for the others.</source>
   <translation>Das Register gibt keine Klassen an. Fügen Sie eine Klasse hinzu und klicken Sie einige Parzellen davon an. Dann ebenso für die anderen.</translation>
  </message>
  <message>
   <source>The register is never written to. Choose another layer for the checks.</source>
   <translation>In das Register wird nie geschrieben. Wählen Sie für die Prüfungen einen anderen Layer.</translation>
  </message>
  <message>
   <source>The result agrees with {} of a reference that is not a random sample. Its accuracy has not been measured.</source>
   <translation>Das Ergebnis stimmt mit {} einer Referenz überein, die keine Zufallsstichprobe ist. Seine Genauigkeit wurde nicht gemessen.</translation>
  </message>
  <message>
   <source>The same as polygons, with their areas.</source>
   <translation>Dasselbe als Polygone, mit ihren Flächen.</translation>
  </message>
  <message>
   <source>The same seed gives the same points.</source>
   <translation>Derselbe Startwert ergibt dieselben Punkte.</translation>
  </message>
  <message>
   <source>The scene is cut into small regions of like pixels, called superpixels. Their classes are learned from a few labelled places, by their spectra, their texture and their neighbours.</source>
   <translation>Die Szene wird in kleine Bereiche ähnlicher Pixel zerlegt, sogenannte Superpixel. Ihre Klassen werden aus wenigen Stellen mit Label gelernt, anhand ihrer Spektren, ihrer Textur und ihrer Nachbarn.</translation>
  </message>
  <message>
   <source>The side of the tiles that are segmented one at a time.</source>
   <translation>Die Seitenlänge der Kacheln, die nacheinander segmentiert werden.</translation>
  </message>
  <message>
   <source>The size of the region, the brush or the eraser (+ and -)</source>
   <translation>Die Größe von Region, Pinsel oder Radierer (+ und -)</translation>
  </message>
  <message>
   <source>The table of areas by zone.</source>
   <translation>Die Tabelle der Flächen je Zone.</translation>
  </message>
  <message>
   <source>The table of areas.</source>
   <translation>Die Tabelle der Flächen.</translation>
  </message>
  <message>
   <source>The training</source>
   <translation>Das Training</translation>
  </message>
  <message>
   <source>The training labels. Their pixels are left out.</source>
   <translation>Die Trainingslabels. Ihre Pixel werden ausgelassen.</translation>
  </message>
  <message>
   <source>The training {} has gone. Choose another, or none.</source>
   <translation>Das Training {} fehlt. Wählen Sie ein anderes oder keines.</translation>
  </message>
  <message>
   <source>The truth as a class raster in the map's CRS.</source>
   <translation>Die Referenz als Klassenraster im KBS der Karte.</translation>
  </message>
  <message>
   <source>The truth as points, polygons or lines.</source>
   <translation>Die Referenz als Punkte, Polygone oder Linien.</translation>
  </message>
  <message>
   <source>The two dates are compared pixel by pixel, and by whether each small region still looks like the same other regions. Places that a person has marked or labelled correct the result.</source>
   <translation>Die beiden Zeitpunkte werden Pixel für Pixel verglichen, und danach, ob jeder kleine Bereich noch denselben anderen Bereichen ähnelt. Stellen, die ein Mensch markiert oder gelabelt hat, korrigieren das Ergebnis.</translation>
  </message>
  <message>
   <source>The validation's points, with their answers.</source>
   <translation>Die Punkte der Validierung, mit ihren Antworten.</translation>
  </message>
  <message>
   <source>The value of "{}" in the map</source>
   <translation>Der Wert von „{}“ in der Karte</translation>
  </message>
  <message>
   <source>The values of the cloud mask whose pixels are left out. If none are given, its format decides.</source>
   <translation>Die Werte der Wolkenmaske, deren Pixel ausgelassen werden. Sind keine angegeben, entscheidet ihr Format.</translation>
  </message>
  <message>
   <source>The weight, from 0 to 1, of the neighbours' features against the superpixel's own.</source>
   <translation>Das Gewicht von 0 bis 1 der Merkmale der Nachbarn gegenüber denen des Superpixels.</translation>
  </message>
  <message>
   <source>The width of the kernel that weighs a superpixel's neighbours.</source>
   <translation>Die Breite des Kerns, der die Nachbarn eines Superpixels gewichtet.</translation>
  </message>
  <message>
   <source>The width of the location kernel.</source>
   <translation>Die Breite des räumlichen Kerns.</translation>
  </message>
  <message>
   <source>The width of the spectral kernel.</source>
   <translation>Die Breite des spektralen Kerns.</translation>
  </message>
  <message>
   <source>Then click where the map has found too much</source>
   <translation>Klicken Sie dann dorthin, wo die Karte zu viel findet</translation>
  </message>
  <message>
   <source>There is a class "{}" already. Use Merge to join the two.</source>
   <translation>Es gibt schon eine Klasse „{}“. Verbinden Sie beide mit Zusammenführen.</translation>
  </message>
  <message>
   <source>There is no label there to change.</source>
   <translation>Dort ist kein Label zum Ändern.</translation>
  </message>
  <message>
   <source>There is no parcel there.</source>
   <translation>Dort ist keine Parzelle.</translation>
  </message>
  <message>
   <source>There is no region there, or it is still being found.</source>
   <translation>Dort ist keine Region, oder sie wird noch gesucht.</translation>
  </message>
  <message>
   <source>These are the true areas of the map's pixels, and the tables and the polygons have the same. They do not allow for the map's errors.</source>
   <translation>Dies sind die wahren Flächen der Kartenpixel, und die Tabellen und Polygone haben dieselben. Die Fehler der Karte sind darin nicht berücksichtigt.</translation>
  </message>
  <message>
   <source>They improve maps of drone and aerial photographs, and take several seconds a megapixel on the first run. The model is DINOv2-small (Apache-2.0 licence), from the Hugging Face hub.</source>
   <translation>Sie verbessern Karten aus Drohnen- und Luftbildern und brauchen beim ersten Lauf einige Sekunden je Megapixel. Das Modell ist DINOv2-small (Lizenz Apache-2.0) vom Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They improve maps of photographs, and take several seconds a megapixel at first. The first use downloads DINOv2-small ({}, {} licence) from the Hugging Face hub.</source>
   <translation>Sie verbessern Karten aus Fotos und brauchen anfangs einige Sekunden je Megapixel. Die erste Nutzung lädt DINOv2-small ({}, Lizenz {}) vom Hugging Face Hub.</translation>
  </message>
  <message>
   <source>They say from what to what the land has changed.</source>
   <translation>Sie sagen, was zu was geworden ist.</translation>
  </message>
  <message>
   <source>They stand on the sheet and in the report.</source>
   <translation>Sie stehen auf dem Kartenblatt und im Bericht.</translation>
  </message>
  <message>
   <source>This class contradicts the value of {} there.</source>
   <translation>Diese Klasse widerspricht dort dem Wert von {}.</translation>
  </message>
  <message>
   <source>This is a quick sketch of the map. It sharpens when you pause.</source>
   <translation>Dies ist eine schnelle Skizze der Karte. Sie wird schärfer, wenn Sie innehalten.</translation>
  </message>
  <message>
   <source>This is labelled {}, and looks like {}. If the label is wrong, pick the true class and click it.</source>
   <translation>Dies ist als {} gelabelt und sieht aus wie {}. Ist das Label falsch, wählen Sie die wahre Klasse und klicken Sie es an.</translation>
  </message>
  <message>
   <source>This is the earlier date.</source>
   <translation>Dies ist der frühere Zeitpunkt.</translation>
  </message>
  <message>
   <source>This is the later date.</source>
   <translation>Dies ist der spätere Zeitpunkt.</translation>
  </message>
  <message>
   <source>This sample is of an earlier map, so it serves but cannot grow. For a larger one, save the map under a new name.</source>
   <translation>Diese Stichprobe stammt von einer früheren Karte. Sie ist nutzbar, kann aber nicht wachsen. Für eine größere speichern Sie die Karte unter neuem Namen.</translation>
  </message>
  <message>
   <source>This work has these settings: {}.</source>
   <translation>Diese Arbeit hat folgende Einstellungen: {}.</translation>
  </message>
  <message>
   <source>Threshold</source>
   <translation>Schwellenwert</translation>
  </message>
  <message>
   <source>Threshold {:.0%}</source>
   <translation>Schwelle {:.0%}</translation>
  </message>
  <message>
   <source>Tile size in pixels (0: automatic)</source>
   <translation>Kachelgröße in Pixeln (0: automatisch)</translation>
  </message>
  <message>
   <source>Title</source>
   <translation>Titel</translation>
  </message>
  <message>
   <source>To go on with labels that cannot be edited, such as those of a CSV file</source>
   <translation>Um mit nicht bearbeitbaren Labels weiterzuarbeiten, etwa denen einer CSV-Datei</translation>
  </message>
  <message>
   <source>To install, run this in a terminal: {}</source>
   <translation>Führen Sie zum Installieren dies in einem Terminal aus: {}</translation>
  </message>
  <message>
   <source>To install, run this in the OSGeo4W Shell: {}</source>
   <translation>Führen Sie zum Installieren dies in der OSGeo4W Shell aus: {}</translation>
  </message>
  <message>
   <source>To show beside the map. The folder gets a picture of it, and not the scene.</source>
   <translation>Zum Zeigen neben der Karte. Der Ordner erhält ein Bild davon, nicht die Szene.</translation>
  </message>
  <message>
   <source>Training</source>
   <translation>Training</translation>
  </message>
  <message>
   <source>Training files (*.sgl)</source>
   <translation>Trainingsdateien (*.sgl)</translation>
  </message>
  <message>
   <source>True colour</source>
   <translation>Echtfarben</translation>
  </message>
  <message>
   <source>Turn it off for labels that are known to be rough. The Paper method ignores it.</source>
   <translation>Schalten Sie es bei bekanntermaßen groben Labels aus. Die Paper-Methode ignoriert es.</translation>
  </message>
  <message>
   <source>Type a name for the class that you want to find.</source>
   <translation>Geben Sie einen Namen für die gesuchte Klasse ein.</translation>
  </message>
  <message>
   <source>Type a name for the class.</source>
   <translation>Geben Sie einen Namen für die Klasse ein.</translation>
  </message>
  <message>
   <source>Type a title. The files are named after it.</source>
   <translation>Geben Sie einen Titel ein. Die Dateien werden danach benannt.</translation>
  </message>
  <message>
   <source>Under Layers and settings, type one of these classes as the "Class to find": {}.</source>
   <translation>Geben Sie unter Layer und Einstellungen eine dieser Klassen als gesuchte Klasse ein: {}.</translation>
  </message>
  <message>
   <source>Unlike the training and the labels: {:.0%}</source>
   <translation>Unähnlich zu Training und Labels: {:.0%}</translation>
  </message>
  <message>
   <source>Use Another Python, under Options &gt; Processing &gt; Providers &gt; SGL Classifier. The manual's install page shows how to make one.</source>
   <translation>Nutzen Sie Anderes Python unter Optionen &gt; Verarbeitung &gt; Datenanbieter &gt; SGL Classifier. Die Installationsseite des Handbuchs zeigt, wie Sie eines einrichten.</translation>
  </message>
  <message>
   <source>User's accuracy</source>
   <translation>Nutzergenauigkeit</translation>
  </message>
  <message>
   <source>User's accuracy is the share of what is mapped as a class that really is that class. Producer's accuracy is the share of the class that the map finds. The 95% intervals are in brackets.</source>
   <translation>Die Nutzergenauigkeit ist der Anteil des als eine Klasse Kartierten, der wirklich diese Klasse ist. Die Produzentengenauigkeit ist der Anteil der Klasse, den die Karte findet. In Klammern stehen die 95-%-Intervalle.</translation>
  </message>
  <message>
   <source>Validate</source>
   <translation>Validieren</translation>
  </message>
  <message>
   <source>Validate…</source>
   <translation>Validieren…</translation>
  </message>
  <message>
   <source>Validation points</source>
   <translation>Validierungspunkte</translation>
  </message>
  <message>
   <source>Values as they are</source>
   <translation>Werte unverändert</translation>
  </message>
  <message>
   <source>What a person has seen: points or polygons with the true class. They overrule the declarations.</source>
   <translation>Was ein Mensch gesehen hat: Punkte oder Polygone mit der wahren Klasse. Sie gehen den Angaben vor.</translation>
  </message>
  <message>
   <source>What do you want to make?</source>
   <translation>Was möchten Sie erstellen?</translation>
  </message>
  <message>
   <source>What is at the centre of the ring? Press its number, or click it in the list. S skips, B goes back.</source>
   <translation>Was liegt in der Mitte des Rings? Drücken Sie seine Nummer oder klicken Sie es in der Liste an. S überspringt, B geht zurück.</translation>
  </message>
  <message>
   <source>What the labels teach, for Apply Training to map other scenes with.</source>
   <translation>Was die Labels lehren, damit Training anwenden andere Szenen kartieren kann.</translation>
  </message>
  <message>
   <source>What the labels teach, to map other scenes with SGL Classifier.</source>
   <translation>Was die Labels lehren, um mit SGL Classifier andere Szenen zu kartieren.</translation>
  </message>
  <message>
   <source>What was assumed about the input</source>
   <translation>Was über die Eingabe angenommen wurde</translation>
  </message>
  <message>
   <source>Where a label would help most. Rank 1 comes first.</source>
   <translation>Wo ein Label am meisten hilft. Rang 1 kommt zuerst.</translation>
  </message>
  <message>
   <source>Who has made the map.</source>
   <translation>Wer die Karte erstellt hat.</translation>
  </message>
  <message>
   <source>Who it is for.</source>
   <translation>Für wen sie bestimmt ist.</translation>
  </message>
  <message>
   <source>Whole numbers or text.</source>
   <translation>Ganze Zahlen oder Text.</translation>
  </message>
  <message>
   <source>With each one's id, pixel count, area and band means.</source>
   <translation>Jeweils mit ID, Pixelzahl, Fläche und Kanalmitteln.</translation>
  </message>
  <message>
   <source>With the fields class, class_name and area_ha.</source>
   <translation>Mit den Feldern class, class_name und area_ha.</translation>
  </message>
  <message>
   <source>With the register's names or codes.</source>
   <translation>Mit den Namen oder Codes des Registers.</translation>
  </message>
  <message>
   <source>With the same class field. They may bring a new class.</source>
   <translation>Mit demselben Klassenfeld. Sie dürfen eine neue Klasse bringen.</translation>
  </message>
  <message>
   <source>With the same legend.</source>
   <translation>Mit derselben Legende.</translation>
  </message>
  <message>
   <source>With the training's class names or codes, or a new class.</source>
   <translation>Mit den Klassennamen oder Codes des Trainings oder einer neuen Klasse.</translation>
  </message>
  <message>
   <source>Work inside</source>
   <translation>Nur innerhalb von</translation>
  </message>
  <message>
   <source>Work only here. Nothing else is read, and the outputs cover only this rectangle.</source>
   <translation>Nur hier arbeiten. Sonst wird nichts gelesen, und die Ausgaben decken nur dieses Rechteck ab.</translation>
  </message>
  <message>
   <source>Work only inside these polygons</source>
   <translation>Nur innerhalb dieser Polygone arbeiten</translation>
  </message>
  <message>
   <source>Working data beyond the budget goes to scratch files. The result is the same.</source>
   <translation>Arbeitsdaten über dem Budget gehen in temporäre Dateien. Das Ergebnis ist dasselbe.</translation>
  </message>
  <message>
   <source>Write all that a client gets into one folder, with one report</source>
   <translation>Alles für den Auftraggeber in einen Ordner schreiben, mit einem Bericht</translation>
  </message>
  <message>
   <source>Write the labels to their file. Undo goes back no further.</source>
   <translation>Die Labels in ihre Datei schreiben. Rückgängig reicht dann nicht weiter zurück.</translation>
  </message>
  <message>
   <source>Your last edit changed the map here. Pick the true class and click in the ring.</source>
   <translation>Ihre letzte Änderung hat die Karte hier verändert. Wählen Sie die wahre Klasse und klicken Sie in den Ring.</translation>
  </message>
  <message>
   <source>Your own polygons cover that. To change one, click it.</source>
   <translation>Ihre eigenen Polygone bedecken das. Um eines zu ändern, klicken Sie es an.</translation>
  </message>
  <message>
   <source>Zone</source>
   <translation>Zone</translation>
  </message>
  <message>
   <source>Zones</source>
   <translation>Zonen</translation>
  </message>
  <message>
   <source>a web layer</source>
   <translation>ein Weblayer</translation>
  </message>
  <message>
   <source>accepted</source>
   <translation>akzeptiert</translation>
  </message>
  <message>
   <source>accuracy by class</source>
   <translation>Genauigkeit je Klasse</translation>
  </message>
  <message>
   <source>and {} more, which the report lists</source>
   <translation>und {} weitere, die der Bericht aufführt</translation>
  </message>
  <message>
   <source>answer</source>
   <translation>Antwort</translation>
  </message>
  <message>
   <source>answers</source>
   <translation>Antworten</translation>
  </message>
  <message>
   <source>areas</source>
   <translation>Flächen</translation>
  </message>
  <message>
   <source>audited</source>
   <translation>geprüft</translation>
  </message>
  <message>
   <source>band {:.0f}</source>
   <translation>Kanal {:.0f}</translation>
  </message>
  <message>
   <source>change</source>
   <translation>Veränderung</translation>
  </message>
  <message>
   <source>change detection,two dates,from-to,deforestation,mad,difference,before and after</source>
   <translation>change detection,two dates,from-to,deforestation,mad,difference,before and after,Veränderungsanalyse,zwei Zeitpunkte,Entwaldung,vorher und nachher</translation>
  </message>
  <message>
   <source>check</source>
   <translation>Probe</translation>
  </message>
  <message>
   <source>check is</source>
   <translation>Probe ist</translation>
  </message>
  <message>
   <source>checks</source>
   <translation>Proben</translation>
  </message>
  <message>
   <source>checks are</source>
   <translation>Proben sind</translation>
  </message>
  <message>
   <source>classes</source>
   <translation>Klassen</translation>
  </message>
  <message>
   <source>classification,supervised,land cover,hyperspectral,multispectral,machine learning</source>
   <translation>classification,supervised,land cover,hyperspectral,multispectral,machine learning,Klassifikation,überwacht,Landbedeckung,hyperspektral,maschinelles Lernen</translation>
  </message>
  <message>
   <source>cleaned</source>
   <translation>bereinigt</translation>
  </message>
  <message>
   <source>confidence</source>
   <translation>Konfidenz</translation>
  </message>
  <message>
   <source>confirmed</source>
   <translation>bestätigt</translation>
  </message>
  <message>
   <source>confusion matrix</source>
   <translation>Konfusionsmatrix</translation>
  </message>
  <message>
   <source>corrected</source>
   <translation>korrigiert</translation>
  </message>
  <message>
   <source>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification</source>
   <translation>crop,field,declaration,register,lpis,cadastre,object-based,polygons,classification,Kultur,Schlag,Antrag,InVeKoS,Kataster,objektbasiert</translation>
  </message>
  <message>
   <source>deliver,client,map sheet,layout,pdf,report,export</source>
   <translation>übergeben,Auftraggeber,Kartenblatt,Layout,PDF,Bericht,Export</translation>
  </message>
  <message>
   <source>doubted</source>
   <translation>bezweifelt</translation>
  </message>
  <message>
   <source>earlier classes</source>
   <translation>frühere Klassen</translation>
  </message>
  <message>
   <source>examples</source>
   <translation>Beispiele</translation>
  </message>
  <message>
   <source>found</source>
   <translation>gefunden</translation>
  </message>
  <message>
   <source>inconclusive</source>
   <translation>unklar</translation>
  </message>
  <message>
   <source>k, the edges that each superpixel chooses.</source>
   <translation>k, die Kanten, die jedes Superpixel wählt.</translation>
  </message>
  <message>
   <source>labels</source>
   <translation>Labels</translation>
  </message>
  <message>
   <source>land cover</source>
   <translation>Landbedeckung</translation>
  </message>
  <message>
   <source>later classes</source>
   <translation>spätere Klassen</translation>
  </message>
  <message>
   <source>m. Higher gives squarer superpixels, and lower follows the image more closely. It suits any units.</source>
   <translation>m. Höher ergibt quadratischere Superpixel, niedriger folgt dem Bild genauer. Es passt zu allen Einheiten.</translation>
  </message>
  <message>
   <source>map</source>
   <translation>Karte</translation>
  </message>
  <message>
   <source>marks</source>
   <translation>Markierungen</translation>
  </message>
  <message>
   <source>not a file that GDAL reads</source>
   <translation>keine Datei, die GDAL liest</translation>
  </message>
  <message>
   <source>not declared</source>
   <translation>nicht angegeben</translation>
  </message>
  <message>
   <source>novelty</source>
   <translation>Neuartigkeit</translation>
  </message>
  <message>
   <source>one class</source>
   <translation>eine Klasse</translation>
  </message>
  <message>
   <source>parcels</source>
   <translation>Parzellen</translation>
  </message>
  <message>
   <source>pip failed: {}</source>
   <translation>pip ist fehlgeschlagen: {}</translation>
  </message>
  <message>
   <source>pixels</source>
   <translation>Pixel</translation>
  </message>
  <message>
   <source>point has</source>
   <translation>Punkt hat</translation>
  </message>
  <message>
   <source>points have</source>
   <translation>Punkte haben</translation>
  </message>
  <message>
   <source>points to label next</source>
   <translation>nächste Punkte</translation>
  </message>
  <message>
   <source>polygons</source>
   <translation>Polygone</translation>
  </message>
  <message>
   <source>predict,model,transfer,tiles,frames,classification</source>
   <translation>predict,model,transfer,tiles,frames,classification,vorhersagen,Modell,übertragen,Kacheln,Klassifikation</translation>
  </message>
  <message>
   <source>probabilities</source>
   <translation>Wahrscheinlichkeiten</translation>
  </message>
  <message>
   <source>probability</source>
   <translation>Wahrscheinlichkeit</translation>
  </message>
  <message>
   <source>probability of change</source>
   <translation>Wahrscheinlichkeit einer Veränderung</translation>
  </message>
  <message>
   <source>random points,validation,sampling,strata</source>
   <translation>random points,validation,sampling,strata,Zufallspunkte,Validierung,Stichprobe,Schichten</translation>
  </message>
  <message>
   <source>sample</source>
   <translation>Stichprobe</translation>
  </message>
  <message>
   <source>scene</source>
   <translation>Szene</translation>
  </message>
  <message>
   <source>segmentation,segments,slic,objects,obia,hyperspectral</source>
   <translation>segmentation,segments,slic,objects,obia,hyperspectral,Segmentierung,Segmente,Objekte</translation>
  </message>
  <message>
   <source>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import</source>
   <translation>sentinel,landsat,enmap,prisma,emit,desis,tanager,aviris,neon,hyperspectral,cloud mask,import,Wolkenmaske,importieren</translation>
  </message>
  <message>
   <source>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize</source>
   <translation>sieve,speckle,reclassify,merge classes,minimum mapping unit,polygonize,vectorize,sieben,reklassifizieren,Mindestkartierfläche,vektorisieren</translation>
  </message>
  <message>
   <source>superpixel polygons</source>
   <translation>Superpixel-Polygone</translation>
  </message>
  <message>
   <source>superpixels</source>
   <translation>Superpixel</translation>
  </message>
  <message>
   <source>target detection,one-class,presence only,invasive species,flood,solar panels</source>
   <translation>target detection,one-class,presence only,invasive species,flood,solar panels,Zielerkennung,Neophyten,Hochwasser,Solarmodule</translation>
  </message>
  <message>
   <source>validation,confusion matrix,error matrix,kappa,area estimates,olofsson</source>
   <translation>validation,confusion matrix,error matrix,kappa,area estimates,olofsson,Validierung,Konfusionsmatrix,Flächenschätzung</translation>
  </message>
  <message>
   <source>zonal histogram,hectares,districts,estates,statistics</source>
   <translation>Zonenhistogramm,Hektar,Bezirke,Betriebe,Statistik</translation>
  </message>
  <message>
   <source>{:.1%} of {} points agree with the map.</source>
   <translation>{:.1%} von {} Punkten stimmen mit der Karte überein.</translation>
  </message>
  <message>
   <source>{} (missing)</source>
   <translation>{} (fehlt)</translation>
  </message>
  <message>
   <source>{} cannot be opened as a raster.</source>
   <translation>{} kann nicht als Raster geöffnet werden.</translation>
  </message>
  <message>
   <source>{} changed, which is {} of the land</source>
   <translation>{} verändert, das sind {} des Gebiets</translation>
  </message>
  <message>
   <source>{} exists. Choose a new name, or add that file to the project and pick it.</source>
   <translation>{} existiert. Wählen Sie einen neuen Namen oder fügen Sie die Datei dem Projekt hinzu und wählen Sie sie.</translation>
  </message>
  <message>
   <source>{} holds annotations in pixels, which have no place on a map. Export them as a mask of class numbers, and give that as a raster of labels. Or convert them to GeoJSON in the scene's CRS.</source>
   <translation>{} enthält Annotationen in Pixeln, die keine Lage auf einer Karte haben. Exportieren Sie sie als Maske mit Klassennummern und geben Sie diese als Raster der Labels an. Oder wandeln Sie sie in GeoJSON im KBS der Szene um.</translation>
  </message>
  <message>
   <source>{} holds the regions of interest of ENVI Classic. In ENVI, export them as a shapefile.</source>
   <translation>{} enthält ROIs aus ENVI Classic. Exportieren Sie sie in ENVI als Shapefile.</translation>
  </message>
  <message>
   <source>{} in {}</source>
   <translation>{} in {}</translation>
  </message>
  <message>
   <source>{} is most often taken for {}.</source>
   <translation>{} wird am häufigsten mit {} verwechselt.</translation>
  </message>
  <message>
   <source>{} is not a QGIS layout template with a map in it.</source>
   <translation>{} ist keine QGIS-Layoutvorlage mit einer Karte.</translation>
  </message>
  <message>
   <source>{} live map</source>
   <translation>{} Live-Karte</translation>
  </message>
  <message>
   <source>{} mapped, all of one class</source>
   <translation>{} kartiert, alles in einer Klasse</translation>
  </message>
  <message>
   <source>{} mapped, in {} classes</source>
   <translation>{} kartiert, in {} Klassen</translation>
  </message>
  <message>
   <source>{} of the final classes are right (95% interval {} to {}), measured at {} random parcels.</source>
   <translation>{} der endgültigen Klassen sind richtig (95-%-Intervall {} bis {}), gemessen an {} zufälligen Parzellen.</translation>
  </message>
  <message>
   <source>{} of {}</source>
   <translation>{} von {}</translation>
  </message>
  <message>
   <source>{} older than a change of classes, so the accuracy may be too low. Press Spot check to answer again.</source>
   <translation>{} älter als eine Änderung der Klassen, daher kann die Genauigkeit zu niedrig sein. Drücken Sie Stichprobe, um neu zu antworten.</translation>
  </message>
  <message>
   <source>{} parcels: {} doubted, {} corrected, {} inconclusive</source>
   <translation>{} Parzellen: {} bezweifelt, {} korrigiert, {} unklar</translation>
  </message>
  <message>
   <source>{} to {}</source>
   <translation>{} bis {}</translation>
  </message>
  <message>
   <source>{}, with {} answers</source>
   <translation>{}, mit {} Antworten</translation>
  </message>
  <message>
   <source>{}. Its code in the map is {}.</source>
   <translation>{}. Ihr Code in der Karte ist {}.</translation>
  </message>
  <message>
   <source>{}: about {} {}
{:.1%} of the scene</source>
   <translation>{}: etwa {} {}
{:.1%} der Szene</translation>
  </message>
  <message>
   <source>{}: not known yet</source>
   <translation>{}: noch unbekannt</translation>
  </message>
 </context>
</TS>
