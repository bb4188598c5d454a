<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented preface in the spelling of about 1780. Switch on the lenses
     for markup, hyphens and loose spelling to search it in modern letters. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<text><front><div type="preface">
<head>Vorrede des Setzers</head>
<p><hi rendition="#in">D</hi>er geneigte Leſer wird in dieſem Buͤch-<lb/>
lein manchen Fehler finden, und ich bitte<lb/>
ihn, ſolche nicht dem Verfaſſer zur Laſt zu<lb/>
legen, der ein Mann von großer Wiſſen-<lb/>
ſchaft iſt, ſondern ſeiner Handſchrift, wel-<lb/>
che bey Kerzenlicht ſchlechterdings un-<lb/>
lesbar war.</p>
<p>Wo ich ein Wort nicht errathen konnte,<lb/>
habe ich ein <hi rendition="#g">aͤhnliches</hi> genommen, das ſich<lb/>
um hoͤchſtens zwey Buchſtaben davon unter-<lb/>
ſcheidet. Daß hieruͤber aus der <hi rendition="#g">Wahrheit</hi><lb/>
einmal eine <hi rendition="#g">Narrheit</hi> geworden, iſt un-<lb/>
laͤugbar; doch hat der Satz dabey gewon-<lb/>
nen. Die Groͤße der Lettern, die Ein-<lb/>
und Ausgaͤnge der Capitel &amp; die Schoͤn-<lb/>
heit des Papiers verantworte ich allein.</p>
</div></front></text>
</TEI>
