<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja" sourcelanguage="en">
 <context>
  <name>diseasemap</name>
  <message>
   <source>% a period</source>
   <translation>%/期間</translation>
  </message>
  <message>
   <source>% a year</source>
   <translation>%/年</translation>
  </message>
  <message>
   <source>(95% interval {low} to {high})</source>
   <translation>（95% 区間 {low}〜{high}）</translation>
  </message>
  <message>
   <source>(no class)</source>
   <translation>（階級なし）</translation>
  </message>
  <message>
   <source>({items}), in this order</source>
   <translation>（{items}）の組</translation>
  </message>
  <message>
   <source>, </source>
   <translation>、</translation>
  </message>
  <message>
   <source>0 Start here</source>
   <translation>0 はじめに</translation>
  </message>
  <message>
   <source>0.5 to under 0.9</source>
   <translation>0.5 以上 0.9 未満</translation>
  </message>
  <message>
   <source>1 Prepare</source>
   <translation>1 準備</translation>
  </message>
  <message>
   <source>1 area</source>
   <translation>1 地域</translation>
  </message>
  <message>
   <source>100 is as expected, and 120 is a fifth more. Small areas swing widely by chance, so read the ratio with its interval, or map the EBSMR. The q-value allows for testing every area. The layer has further styles for counts and for significance. With outside reference rates the whole map may be high or low, so compare each area with the map's own ratio, which the report then gives.</source>
   <translation>100 が期待数と同じ水準で、120 は期待数より 2 割多いことを表します。人口の少ない地域は偶然で大きく変動するため、信頼区間とあわせて読むか、EBSMR を地図にしてください。q 値は全地域を検定する多重性を考慮しています。レイヤには観測数や有意性のスタイルもあります。外部の基準率を使うと対象地域全体が高く、または低くなることがあるため、各地域は対象地域全体の比と比べてください。その場合、この比はレポートに示されます。</translation>
  </message>
  <message>
   <source>100 is as expected. Classes are numbered from the lowest risk up. Each area gets its most probable class, the probability of that class, and a risk averaged over all classes. Chance alone often gives two or three classes, so their number is not a test that risks differ.</source>
   <translation>100 が期待数と同じ水準です。クラスにはリスクの低い順に番号が付きます。各地域について、最も確率の高いクラス、その確率、全クラスで平均したリスクを求めます。偶然だけでも 2、3 個のクラスが生じることが多いため、クラス数は地域差の検定にはなりません。</translation>
  </message>
  <message>
   <source>100 is as expected. Each SMR is drawn towards the overall level, the more so the fewer cases are expected; the weight is the part that the area's own SMR keeps. The classes are those of the SMR map. A high estimate is not a test for a cluster.</source>
   <translation>100 が期待数と同じ水準です。各地域の SMR は、期待数が少ないほど強く全体の水準に向けて縮約されます。重みは、推定値にその地域の SMR が反映される割合です。階級区分は SMR の地図と共通です。推定値が高くても、集積性を検定したことにはなりません。</translation>
  </message>
  <message>
   <source>2 Map</source>
   <translation>2 疾病地図</translation>
  </message>
  <message>
   <source>3 Test for clusters</source>
   <translation>3 集積性の検定</translation>
  </message>
  <message>
   <source>4 Model clusters</source>
   <translation>4 クラスターのモデル化</translation>
  </message>
  <message>
   <source>5 Plan and set up</source>
   <translation>5 計画とセットアップ</translation>
  </message>
  <message>
   <source>5% level</source>
   <translation>有意水準 5%</translation>
  </message>
  <message>
   <source>5% level, allowing for all scales</source>
   <translation>有意水準 5%（全スケールの多重性を考慮）</translation>
  </message>
  <message>
   <source>6 Hand on</source>
   <translation>6 結果の共有</translation>
  </message>
  <message>
   <source>95% interval</source>
   <translation>95% 区間</translation>
  </message>
  <message>
   <source>95% limits</source>
   <translation>95% 管理限界</translation>
  </message>
  <message>
   <source>99.8% limits</source>
   <translation>99.8% 管理限界</translation>
  </message>
  <message>
   <source>A Dask worker can't load the library ({reason}). Install {ours} on every worker, and restart the workers.</source>
   <translation>Dask ワーカーがライブラリを読み込めません（{reason}）。すべてのワーカーに {ours} をインストールし、ワーカーを再起動してください。</translation>
  </message>
  <message>
   <source>A Dask worker ran out of memory. Give the workers more memory, or fewer threads.</source>
   <translation>Dask ワーカーのメモリが不足しました。ワーカーのメモリを増やすか、スレッド数を減らしてください。</translation>
  </message>
  <message>
   <source>A GAL file can't tell the codes “{one}” and “{other}” apart. Use codes without spaces.</source>
   <translation>GAL ファイルではコード「{one}」と「{other}」を区別できません。空白を含まないコードを使ってください。</translation>
  </message>
  <message>
   <source>A binomial model needs the population. Choose a field for POPULATION.</source>
   <translation>二項モデルには人口が必要です。POPULATION のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>A centre of high rates</source>
   <translation>率の高い中心</translation>
  </message>
  <message>
   <source>A centre of low rates</source>
   <translation>率の低い中心</translation>
  </message>
  <message>
   <source>A change over time across the whole map can also pass for a cluster.</source>
   <translation>対象地域全体の経時的な変化が、クラスターとして検出されることもあります。</translation>
  </message>
  <message>
   <source>A cluster is a group of nearby areas that together have more {cases}, or fewer, than chance would readily give, compared with the rest of the map. Its edge is approximate, and not every area inside it need differ.</source>
   <translation>クラスター（集積地域）とは、地図のほかの部分と比べて、合計の{cases}数が偶然では起こりにくいほど多い（または少ない）、近くの地域の集まりです。境界はおおよそのもので、中のすべての地域に違いがあるとは限りません。</translation>
  </message>
  <message>
   <source>A cluster is compared with all other places and times. With TREND set to give each period its own level, as in the dialog, a change over the whole map can't pass for a cluster.</source>
   <translation>クラスターは、他のすべての地域・期間と比べています。ダイアログの初期値のように TREND で期間ごとの水準を調整すれば、地図全体の変化をクラスターと取り違えることはありません。</translation>
  </message>
  <message>
   <source>A cluster is not shown if it could give a small count away.</source>
   <translation>小さな数が分かるおそれのあるクラスターは表示しません。</translation>
  </message>
  <message>
   <source>A cluster's proportion of {cases} is compared with that of the rest of the map in the same periods, and the simulated maps keep each period's total. A rise everywhere at once is therefore not a cluster.</source>
   <translation>クラスター内の{cases}の割合を同じ期間の他の地域の割合と比べ、シミュレーションでは各期間の合計を保ちます。そのため、全域で同時に起きた増加はクラスターになりません。</translation>
  </message>
  <message>
   <source>A count from 1 to {most} is withheld, because it could point to a person.</source>
   <translation>1 から {most} までの数は、個人の特定につながるおそれがあるため秘匿しています。</translation>
  </message>
  <message>
   <source>A dash among counts is</source>
   <translation>件数のダッシュ（-）の扱い</translation>
  </message>
  <message>
   <source>A kernel estimate needs controls at {count} or more addresses. Add controls.</source>
   <translation>カーネル推定には {count} か所以上の住所の対照が必要です。対照を追加してください。</translation>
  </message>
  <message>
   <source>A level with one area would hide a cluster there, so these areas get the average effect of “{field}”: {codes}.</source>
   <translation>地域が 1 つだけの水準はその地域のクラスターを隠してしまうため、次の地域には「{field}」の平均的な効果を与えます: {codes}。</translation>
  </message>
  <message>
   <source>A low DRAWS ends it sooner, but the chains may then not converge.</source>
   <translation>DRAWS に小さい値を指定すると早く終わりますが、チェーンが収束しないことがあります。</translation>
  </message>
  <message>
   <source>A neighbours file gives no distances. Leave out ellipses and limits on the radius.</source>
   <translation>近傍ファイルには距離の情報がありません。楕円と半径の上限を外してください。</translation>
  </message>
  <message>
   <source>A p-value is how often chance alone would give so strong a cluster somewhere on the map, if the risk were the same everywhere. Only clusters with 0.05 or less are shown. Areas differ for many ordinary reasons, and these too can make a cluster.</source>
   <translation>p 値は、リスクがどこでも同じ場合に、これほど強いクラスターが偶然だけで地図のどこかに現れる確率です。0.05 以下のクラスターだけを示しています。地域にはさまざまなありふれた理由で差があり、それによってもクラスターは生じます。</translation>
  </message>
  <message>
   <source>A p-value of 0.05 or less says that a cluster's rate is not the map's, allowing for every circle tried. With many cases that is common, so read the excess first, and p_extra: it says whether the cluster stands out from the differences among all areas. Borders are approximate. Choose the largest cluster size before you see the result. Ellipses suit long clusters, and the Gini index can split one large cluster into its parts.</source>
   <translation>p 値が 0.05 以下なら、調べたすべての円の多重性を考慮しても、クラスターの率は対象地域全体の率と異なるといえます。ただし、観測数が多ければこれは珍しくないため、まず超過数と p_extra を見てください。p_extra は、地域間のばらつきを考慮してもそのクラスターが際立っているかを示します。境界はおおよそのものです。クラスターの最大サイズは、結果を見る前に決めてください。楕円は細長いクラスターに向いています。ジニ係数を使うと、1 つの大きなクラスターを部分に分けられることがあります。</translation>
  </message>
  <message>
   <source>A p-value of 0.05 or less says that a cluster's rate is not the map's, allowing for every shape tried; p_extra says whether it stands out from the differences among all areas. A cluster lies among its centre's nearest areas, up to 64 of them. Large windows take longer, and may reach through ordinary areas; the restricted statistic prevents that, and allows half the map.</source>
   <translation>p 値が 0.05 以下なら、調べたすべての形の多重性を考慮しても、クラスターの率は対象地域全体の率と異なるといえます。p_extra は、地域間のばらつきを考慮してもそのクラスターが際立っているかを示します。クラスターは、中心に近い最大 64 地域の中から選ばれます。ウィンドウを大きくすると時間がかかり、リスクの高くない地域を経由してつながることがあります。制限付き統計量はこれを防ぎ、地図の半分の大きさまで使えます。</translation>
  </message>
  <message>
   <source>A project's ellipses need two Cartesian coordinates. Project the places, or use circles.</source>
   <translation>プロジェクトで楕円を使うには、2 次元の直交座標が必要です。地点を投影するか、円を使ってください。</translation>
  </message>
  <message>
   <source>A q-value below 0.05 marks a difference that stands out even among so many areas.</source>
   <translation>q 値が 0.05 未満なら、多くの地域を調べたことを考えに入れても目立つ差です。</translation>
  </message>
  <message>
   <source>A radius is near the largest allowed, {km} km (MAX_RADIUS_KM), so that rise may be wider.</source>
   <translation>半径が上限の {km} km（MAX_RADIUS_KM）に近いクラスターがあり、リスクの高い範囲は実際にはもっと広い可能性があります。</translation>
  </message>
  <message>
   <source>A radius is near the smallest allowed, {km} km (MIN_RADIUS_KM), so that cluster may be narrower.</source>
   <translation>半径が下限の {km} km（MIN_RADIUS_KM）に近いクラスターがあり、その範囲は実際にはもっと狭い可能性があります。</translation>
  </message>
  <message>
   <source>A rate is marked as unreliable if it comes from fewer than {least} {cases}, or if the area has nobody in one of the age groups. It is in the table, but the map does not shade it by its size. Do not rank or compare areas by it.</source>
   <translation>{cases}の数が {least} 未満の率と、人口が 0 の年齢階級がある地域の率には、信頼性が低いという印を付けています。表には載せていますが、地図では値の大きさで塗り分けていません。この率で地域の順位付けや比較をしないでください。</translation>
  </message>
  <message>
   <source>A relative risk for one location needs a coordinates file. Add one, or write All.</source>
   <translation>地点ごとの相対リスクには座標ファイルが必要です。座標ファイルを指定するか、All と書いてください。</translation>
  </message>
  <message>
   <source>A risk over time needs expected counts or populations. Choose EXPECTED or POPULATION.</source>
   <translation>リスクの推移を求めるには、期待数か人口が必要です。EXPECTED または POPULATION を選んでください。</translation>
  </message>
  <message>
   <source>A scan of trends has no limit on the relative risk and no Gini choice. Leave them out.</source>
   <translation>トレンドのスキャンでは、相対リスクの制限と Gini 係数による選択は使えません。指定を外してください。</translation>
  </message>
  <message>
   <source>A scan over time needs at least two periods. Choose shorter ones, or no TIME_FIELD.</source>
   <translation>時間を含むスキャンには 2 つ以上の期間が必要です。期間を短くするか、TIME_FIELD の指定を外してください。</translation>
  </message>
  <message>
   <source>A side (rook)</source>
   <translation>辺（ルーク）</translation>
  </message>
  <message>
   <source>A side or a corner (queen)</source>
   <translation>辺または頂点（クイーン）</translation>
  </message>
  <message>
   <source>A significant cluster is left out, as it could not be shown to keep the small counts safe.</source>
   <translation>小さな数が保護されることを確認できなかったため、有意なクラスターを省きました。</translation>
  </message>
  <message>
   <source>A single focus is shown at its best scale, adjusted for the number of foci and scales. The estimated risk is that of the best scale, and so tends to be overstated.</source>
   <translation>発生源ごとの結果は、p 値が最小となるスケールのもので、発生源とスケールの数による多重性を調整しています。推定リスクもそのスケールでの値のため、過大になりがちです。</translation>
  </message>
  <message>
   <source>A space-time scan needs at least two periods. Choose shorter periods, or use the circular scan.</source>
   <translation>時空間スキャンには 2 つ以上の期間が必要です。より短い期間を選ぶか、円形スキャンを使ってください。</translation>
  </message>
  <message>
   <source>A test asked whether areas near one another have similar rates. The coloured areas add most to its result: red where {cases} are more than expected, and blue where they are fewer.</source>
   <translation>近くの地域どうしで率が似ているかを検定しました。色を付けたのは、その結果への寄与が大きい地域です。赤は{cases}数が期待数より多く、青は少ない地域です。</translation>
  </message>
  <message>
   <source>A trend needs data for at least two periods. Check TIME_FIELD, or use a CAR model.</source>
   <translation>傾向を求めるには、2 つ以上の期間のデータが必要です。TIME_FIELD を確認するか、CAR モデルを使ってください。</translation>
  </message>
  <message>
   <source>A trend rests on an area's count in every period, and TRENDS doesn't hold those, so it can't be checked for what it would disclose. Publish the same run's OUTPUT, which maps each period.</source>
   <translation>傾向は地域の全期間の数に基づきますが、TRENDS はその数を含まないため、何が分かってしまうかを確認できません。期間ごとの地図である、同じ実行の OUTPUT を公表してください。</translation>
  </message>
  <message>
   <source>A weaker one could well be missed.</source>
   <translation>これより弱いクラスターは、見逃される可能性が十分にあります。</translation>
  </message>
  <message>
   <source>A withheld area keeps its colour only where that does not give its count away.</source>
   <translation>秘匿した地域に色を付けているのは、色から数が分からない場合だけです。</translation>
  </message>
  <message>
   <source>Acceptance rates</source>
   <translation>採択率</translation>
  </message>
  <message>
   <source>Accepted</source>
   <translation>採択率</translation>
  </message>
  <message>
   <source>Across {areas}, {cases} total {observed}, against {expected} expected.</source>
   <translation>{areas}の{cases}数は合計 {observed} で、期待数は {expected} です。</translation>
  </message>
  <message>
   <source>Across {areas}, {cases} total {observed}.</source>
   <translation>{areas}の{cases}数は合計 {observed} です。</translation>
  </message>
  <message>
   <source>Add lower RISKS to learn how weak a cluster can be found.</source>
   <translation>どこまで弱いクラスターを検出できるかを調べるには、RISKS にもっと小さい値を追加してください。</translation>
  </message>
  <message>
   <source>Adjust for the day of the week</source>
   <translation>曜日による調整</translation>
  </message>
  <message>
   <source>Adjusted for age to {standard}, the rate of {cases} at {ages} is {rate} per {per} people (95% interval {low} to {high}) in the {areas} with data.</source>
   <translation>データのある {areas}全体の{cases}の年齢調整率（{ages}、基準人口は{standard}）は、人口 {per} 人あたり {rate}（95% 区間 {low}〜{high}）です。</translation>
  </message>
  <message>
   <source>Adjusted p-value</source>
   <translation>調整済み p 値</translation>
  </message>
  <message>
   <source>Adjustment for a trend</source>
   <translation>トレンドの調整</translation>
  </message>
  <message>
   <source>Adjustment for the whole map's course over time</source>
   <translation>対象地域全体の経時変化の調整</translation>
  </message>
  <message>
   <source>After {sweeps} sweeps: largest R-hat {rhat}, smallest effective sample size {ess}.</source>
   <translation>{sweeps} スイープ時点: R-hat の最大値 {rhat}、有効サンプルサイズの最小値 {ess}。</translation>
  </message>
  <message>
   <source>Against chance alone, {p}, and the areas show no other differences to allow for.</source>
   <translation>検定の結果は {p}（偶然変動のみを考慮）で、ほかに考慮すべき地域間のばらつきはみられません。</translation>
  </message>
  <message>
   <source>Against chance alone, {p}.</source>
   <translation>検定の結果は {p}（偶然変動のみを考慮）です。</translation>
  </message>
  <message>
   <source>Against chance alone, {p}; EXTRA_TEST would tell clustering from mere differences among areas.</source>
   <translation>検定の結果は {p}（偶然変動のみを考慮）です。集積性と単なる地域間のばらつきを区別するには、EXTRA_TEST を有効にしてください。</translation>
  </message>
  <message>
   <source>Against chance alone, {p}; allowing for the differences among all areas (standard deviation {sd}%), {extra}.</source>
   <translation>偶然変動のみを考慮した検定では {p}、地域間のばらつきも考慮した検定では {extra}（ばらつきの標準偏差 {sd}%）です。</translation>
  </message>
  <message>
   <source>Against the map ({unit})</source>
   <translation>対全体（{unit}）</translation>
  </message>
  <message>
   <source>Age class</source>
   <translation>年齢階級</translation>
  </message>
  <message>
   <source>Age classes as read: {classes}.</source>
   <translation>読み取った年齢階級: {classes}。</translation>
  </message>
  <message>
   <source>Age classes of “{path}”</source>
   <translation>「{path}」の年齢階級</translation>
  </message>
  <message>
   <source>Age-adjusted rate</source>
   <translation>年齢調整率</translation>
  </message>
  <message>
   <source>Age-adjusted rate per {per}</source>
   <translation>年齢調整率（人口 {per} 対）</translation>
  </message>
  <message>
   <source>Age-adjusted rates</source>
   <translation>年齢調整率</translation>
  </message>
  <message>
   <source>Age-adjusted rates (direct standardisation)</source>
   <translation>年齢調整率（直接法）</translation>
  </message>
  <message>
   <source>Age-adjusted rates need one column of age classes, such as 0-4, in “{path}”. Name it in STRATA.</source>
   <translation>年齢調整率には、「{path}」に 0-4 のような年齢階級の列が 1 つ必要です。STRATA で指定してください。</translation>
  </message>
  <message>
   <source>Age-adjusted rates need {cases} by age class: name TABLE_CASES and TABLE_POPULATION, or give a CASES_TABLE with ages.</source>
   <translation>年齢調整率には年齢階級別の{cases}数が必要です。TABLE_CASES と TABLE_POPULATION を指定するか、年齢のある CASES_TABLE を指定してください。</translation>
  </message>
  <message>
   <source>Aggregate areas or follow mergers</source>
   <translation>地域の集約・市町村合併の反映</translation>
  </message>
  <message>
   <source>Aggregated areas</source>
   <translation>集約した地域</translation>
  </message>
  <message>
   <source>All</source>
   <translation>すべて</translation>
  </message>
  <message>
   <source>All age classes</source>
   <translation>全年齢階級</translation>
  </message>
  <message>
   <source>All areas have the same centre, so there are no distances. Check the coordinates.</source>
   <translation>すべての地域の中心が同じ位置にあり、距離を求められません。座標を確認してください。</translation>
  </message>
  <message>
   <source>All areas lie in one band, so Stone's test can't be run. Set other limits in BANDS_KM.</source>
   <translation>すべての地域が同じ距離帯に入るため、Stone の検定は行えません。BANDS_KM の区切りを変更してください。</translation>
  </message>
  <message>
   <source>All the data are at one place, so there is no map to search. Choose a wider region.</source>
   <translation>すべてのデータが同じ地点にあるため、探索できません。より広い地域を選んでください。</translation>
  </message>
  <message>
   <source>All the maps have the same classes, where {scale} is as expected.</source>
   <translation>階級はすべての地図で共通です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>All {cases}</source>
   <translation>全期間の{cases}数</translation>
  </message>
  <message>
   <source>Allowing for chance in small numbers, the estimated proportion runs from {lowest} in {low_place} to {highest} in {high_place} across {areas} areas, against {overall} overall.</source>
   <translation>少数例による偶然変動を考慮すると、{areas} 地域の推定割合は {lowest}（{low_place}）から {highest}（{high_place}）の範囲で、全体の割合は {overall} です。</translation>
  </message>
  <message>
   <source>Allowing for chance in small numbers, the estimated risk runs from {lowest} in {low_place} to {highest} in {high_place} across {areas} areas, where {scale} is as expected.</source>
   <translation>少数例による偶然変動を考慮した {areas} 地域の推定リスクは、最低が{low_place}の {lowest}、最高が{high_place}の {highest} です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>Allowing for the differences among all areas, MEET is still significant, but the scan's most likely cluster does not stand out.</source>
   <translation>地域間のばらつきを考慮すると、MEET は有意ですが、スキャンで最も尤度の高いクラスターは有意ではありません。</translation>
  </message>
  <message>
   <source>Allowing for the differences among all areas, both are still significant.</source>
   <translation>地域間のばらつきを考慮しても、両方とも有意です。</translation>
  </message>
  <message>
   <source>Allowing for the differences among all areas, neither MEET nor the scan's most likely cluster is significant.</source>
   <translation>地域間のばらつきを考慮すると、MEET も、スキャンで最も尤度の高いクラスターも有意ではありません。</translation>
  </message>
  <message>
   <source>Allowing for the differences among all areas, the scan's most likely cluster still stands out, but MEET is not significant.</source>
   <translation>地域間のばらつきを考慮すると、スキャンで最も尤度の高いクラスターは有意ですが、MEET は有意ではありません。</translation>
  </message>
  <message>
   <source>Allowing for the {compared} looked at, none is clearly falling behind the whole map.</source>
   <translation>{compared}を調べたことを考慮すると、全体より明らかに後れている地域はありません。</translation>
  </message>
  <message>
   <source>Allowing for the {compared} looked at, the trend is clearly worse than the whole map's in {areas}.</source>
   <translation>{compared}を調べたことを考慮しても、{areas}のトレンドは全体より明らかに後れています。</translation>
  </message>
  <message>
   <source>Along those trends, which rest on {count} {cases} there, it went from {first} to {last} times the rate elsewhere.</source>
   <translation>このトレンド（クラスター内の{cases}数 {count} に基づく）では、率は他の地域の {first} 倍から {last} 倍になりました。</translation>
  </message>
  <message>
   <source>Also install the Dask client, to run on several machines</source>
   <translation>複数のマシンで実行するための Dask クライアントもインストールする</translation>
  </message>
  <message>
   <source>Also test against the differences seen among all areas</source>
   <translation>地域間のばらつきを考慮した検定も実行</translation>
  </message>
  <message>
   <source>Among models of the same counts, the lower DIC or WAIC fits better for its complexity. A difference under about 5 means little.</source>
   <translation>同じ観測数に当てはめたモデルの間では、DIC や WAIC が小さいほど、複雑さの割に適合度が高いといえます。差が 5 程度より小さければ、ほとんど意味はありません。</translation>
  </message>
  <message>
   <source>Among the dates, these marks are read as missing: {marks}.</source>
   <translation>日付の列では、次の記号を欠測として読みます: {marks}。</translation>
  </message>
  <message>
   <source>An area with no row gets</source>
   <translation>表に行のない地域の値</translation>
  </message>
  <message>
   <source>An earlier row is the same in every cell.</source>
   <translation>すべてのセルが前出の行と同じです。</translation>
  </message>
  <message>
   <source>An older version of {libraries} is still loaded. Restart QGIS.</source>
   <translation>{libraries} の古いバージョンが読み込まれたままです。QGIS を再起動してください。</translation>
  </message>
  <message>
   <source>An open-ended run stops at {count} sweeps.</source>
   <translation>回数を指定しない実行は、{count} スイープで打ち切られます。</translation>
  </message>
  <message>
   <source>Another line spells it “{word}”. Spell it one way.</source>
   <translation>別の行では「{word}」と書かれています。表記を統一してください。</translation>
  </message>
  <message>
   <source>Another mix</source>
   <translation>異なる構成</translation>
  </message>
  <message>
   <source>Any change over time that is built into the expected counts is not part of these trends.</source>
   <translation>期待数に織り込まれた経時変化は、これらのトレンドに含まれません。</translation>
  </message>
  <message>
   <source>Apart from the known foci, the probability of any cluster is {posterior}, against {prior} before the data.</source>
   <translation>既知の発生源以外にクラスターが存在する確率は {posterior} です（事前確率は {prior}）。</translation>
  </message>
  <message>
   <source>Apply changes from (such as 2005-04-01)</source>
   <translation>反映する変更の開始日（例: 2005-04-01）</translation>
  </message>
  <message>
   <source>Apply changes until</source>
   <translation>反映する変更の終了日</translation>
  </message>
  <message>
   <source>Area</source>
   <translation>地域</translation>
  </message>
  <message>
   <source>Area code</source>
   <translation>地域コード</translation>
  </message>
  <message>
   <source>Area code (default: as in the result's run)</source>
   <translation>地域コード（既定: 結果を作成したときと同じ）</translation>
  </message>
  <message>
   <source>Area code (default: people at one position are one place)</source>
   <translation>地域コード（既定: 同じ位置の人を 1 地点とする）</translation>
  </message>
  <message>
   <source>Area effects (each area may differ by itself)</source>
   <translation>地域効果（地域ごとの固有のばらつきを認める）</translation>
  </message>
  <message>
   <source>Area effects are for counts in areas, not for the locations of cases. Turn them off.</source>
   <translation>地域効果は地域ごとの件数に使うもので、症例の位置には使えません。オフにしてください。</translation>
  </message>
  <message>
   <source>Area name</source>
   <translation>地域名</translation>
  </message>
  <message>
   <source>Area name (default: as in the result's run)</source>
   <translation>地域名（既定: 結果を作成したときと同じ）</translation>
  </message>
  <message>
   <source>Area name (default: guessed)</source>
   <translation>地域の名称（既定: 自動で推定）</translation>
  </message>
  <message>
   <source>Area {codes} has an empty geometry, and this method needs its position. Draw it, or remove the feature.</source>
   <translation>地域 {codes} のジオメトリが空ですが、この手法には位置が必要です。図形を作成するか、その地物を削除してください。</translation>
  </message>
  <message>
   <source>Area {codes} has fewer rows on some dates than before, so its running totals can't be added up. Choose one series with ROW_FILTER, or fill in the rows.</source>
   <translation>地域 {codes} は、日付によって行が以前より少ないため、累計を合算できません。ROW_FILTER で系列を 1 つ選ぶか、行を補ってください。</translation>
  </message>
  <message>
   <source>Area {codes} has more {cases} in “{observed}” than people in “{field}”. Correct one of them, and check that the two fields are not swapped.</source>
   <translation>地域 {codes} では、「{observed}」の{cases}数が「{field}」の人口を超えています。どちらかを修正し、2 つのフィールドを取り違えていないか確認してください。</translation>
  </message>
  <message>
   <source>Area {codes} has no category in “{field}”. Fill it in, or clear CATEGORY_FIELD.</source>
   <translation>地域 {codes} は「{field}」にカテゴリがありません。値を入力するか、CATEGORY_FIELD の指定を外してください。</translation>
  </message>
  <message>
   <source>Area {codes} has no coordinate in “{field}”. Fill it in, or use the shapes' centroids.</source>
   <translation>地域 {codes} の「{field}」に座標がありません。値を入力するか、図形の重心を使ってください。</translation>
  </message>
  <message>
   <source>Area {codes} has no value in “{field}”, which a binomial model needs. Fill it in, or clear EXPECTED so that the area is left out.</source>
   <translation>地域 {codes} には、二項モデルに必要な「{field}」の値がありません。値を入力するか、EXPECTED の指定を外してその地域を除外してください。</translation>
  </message>
  <message>
   <source>Area {codes} has {cases} in “{observed}” where “{field}” is zero. Correct one of them, or merge the area with a neighbour.</source>
   <translation>地域 {codes} では、「{field}」が 0 なのに「{observed}」の{cases}数が 0 ではありません。どちらかを修正するか、隣接地域と統合してください。</translation>
  </message>
  <message>
   <source>Area {codes} is split, so its targets are pooled: {groups}.</source>
   <translation>地域 {codes} は分割されているため、移行先をまとめます: {groups}。</translation>
  </message>
  <message>
   <source>Area {code}</source>
   <translation>地域 {code}</translation>
  </message>
  <message>
   <source>Area {code} has a survival time of {value} in “{field}”. Times must be above 0: for an event on the first day, enter half a day.</source>
   <translation>地域 {code} の「{field}」に生存時間 {value} があります。時間は 0 より大きくしてください。初日のイベントには半日を入力してください。</translation>
  </message>
  <message>
   <source>Area {code} has “{value}” in “{field}”, which is a limit and not a value. Enter a number, or use the ordinal model on numbered classes.</source>
   <translation>地域 {code} の「{field}」にある「{value}」は、値ではなく限界値です。数値を入力するか、階級に番号を付けて順序モデルを使ってください。</translation>
  </message>
  <message>
   <source>Area {code} has “{value}” in “{field}”, which is not a number. Correct it, or leave it empty.</source>
   <translation>地域 {code} の「{field}」の値「{value}」は数値ではありません。修正するか、空欄にしてください。</translation>
  </message>
  <message>
   <source>Area {code} has “{value}” in “{field}”, which is not a number. Correct it, or name the field in CATEGORIES if it holds categories.</source>
   <translation>地域 {code} の「{field}」にある「{value}」は数値ではありません。修正するか、カテゴリのフィールドであれば CATEGORIES に指定してください。</translation>
  </message>
  <message>
   <source>Area {code} has “{value}” in “{field}”. Give whole numbers of people, not weights.</source>
   <translation>地域 {code} の「{field}」に「{value}」があります。重みではなく、人数を整数で指定してください。</translation>
  </message>
  <message>
   <source>Area {code} has “{value}” in “{field}”. Recode it as 1 for an event, or 0 if the time is censored.</source>
   <translation>地域 {code} の「{field}」に「{value}」があります。イベントは 1、打ち切りは 0 に置き換えてください。</translation>
  </message>
  <message>
   <source>Area {code} of BACKGROUND is not a polygon. Draw it, or remove it.</source>
   <translation>BACKGROUND の地域 {code} はポリゴンではありません。ポリゴンを描くか、削除してください。</translation>
  </message>
  <message>
   <source>Areas</source>
   <translation>地域数</translation>
  </message>
  <message>
   <source>Areas (polygons or points)</source>
   <translation>地域（ポリゴンまたはポイント）</translation>
  </message>
  <message>
   <source>Areas and periods with no row count as missing, not as zero ({count}): {codes}.</source>
   <translation>行のない地域と期間は、0 ではなく欠測として扱います（{count} 件）: {codes}。</translation>
  </message>
  <message>
   <source>Areas are drawn towards the mean of their own level of “{field}”, except {count} in a level with one area or no {cases}.</source>
   <translation>各地域は、「{field}」の同じ水準の平均に向けて縮約しています（地域が 1 つだけか{cases}数が 0 の水準に属する {count} 地域を除く）。</translation>
  </message>
  <message>
   <source>Areas are drawn towards the mean of their own level of “{field}”.</source>
   <translation>各地域は、「{field}」の同じ水準の平均に向けて縮約しています。</translation>
  </message>
  <message>
   <source>Areas are pooled in bands, each with its 95% interval. 1 is the level of the whole region.</source>
   <translation>地域を区分ごとにまとめ、95% 区間を付けています。1 は対象地域全体の水準です。</translation>
  </message>
  <message>
   <source>Areas assigned</source>
   <translation>割り当てられた地域数</translation>
  </message>
  <message>
   <source>Areas by contribution</source>
   <translation>寄与率の高い地域</translation>
  </message>
  <message>
   <source>Areas differ lastingly, by about {percent}%, which this model can take for a cluster in time; the permutation model (MODEL) looks only for local change.</source>
   <translation>地域間には約 {percent}% の持続的な差があり、このモデルはそれを一時的なクラスターと誤認することがあります。並べ替えモデル（MODEL）を使うと、局所的な変化だけを調べられます。</translation>
  </message>
  <message>
   <source>Areas in a level with no {cases} stay out of the fit ({fields}): {codes}.</source>
   <translation>{cases}数が 0 の水準に属する地域は、推定から除外します（{fields}）: {codes}。</translation>
  </message>
  <message>
   <source>Areas in clusters</source>
   <translation>クラスターに含まれる地域</translation>
  </message>
  <message>
   <source>Areas in clusters, filled</source>
   <translation>クラスターに含まれる地域（塗りつぶし）</translation>
  </message>
  <message>
   <source>Areas matched</source>
   <translation>一致した地域数</translation>
  </message>
  <message>
   <source>Areas summed: {areas}. Groups made: {groups}. Areas left out: {left}.</source>
   <translation>{areas} 地域を {groups} グループに集約しました。除外した地域の数: {left}。</translation>
  </message>
  <message>
   <source>Areas that are falling behind the whole map</source>
   <translation>全体より後れている地域</translation>
  </message>
  <message>
   <source>Areas that merely differ from their neighbours may have been given centres: turn on AREA_EFFECTS.</source>
   <translation>周囲と異なるだけの地域に中心が置かれた可能性があります。AREA_EFFECTS をオンにしてください。</translation>
  </message>
  <message>
   <source>Areas with a missing count of {cases} get no observed count: {codes}.</source>
   <translation>{cases}数に欠測値のある地域では、観測数を計算しません: {codes}。</translation>
  </message>
  <message>
   <source>Areas with a missing population get no expected count: {codes}.</source>
   <translation>人口に欠測のある地域には、期待数を計算しません: {codes}。</translation>
  </message>
  <message>
   <source>Areas with a missing value or with nobody living there stay out of the fit ({count}): {codes}.</source>
   <translation>欠測値のある地域と居住者のいない地域は、推定から除外します（{count} 地域）: {codes}。</translation>
  </message>
  <message>
   <source>Areas with age-adjusted rates</source>
   <translation>年齢調整率を付けた地域</translation>
  </message>
  <message>
   <source>Areas with data</source>
   <translation>データのある地域数</translation>
  </message>
  <message>
   <source>Areas with data in fewer than two periods take their trend from their neighbours, and are not compared with the whole map: {codes}.</source>
   <translation>データのある期間が 2 つ未満の地域は、トレンドを隣接地域から予測し、全体とは比較しません：{codes}。</translation>
  </message>
  <message>
   <source>Areas with expected counts</source>
   <translation>地域別の期待数</translation>
  </message>
  <message>
   <source>Areas with no expected count or population are left out: {names}. FleXScan counts them among the nearest areas and joins others through them, so its clusters may differ.</source>
   <translation>期待数または人口がゼロの地域は除外します: {names}。FleXScan はこれらも近傍の地域に数え、これらを経由して他の地域をつなぐため、クラスターが異なることがあります。</translation>
  </message>
  <message>
   <source>Areas with no row get 0, as ABSENT says.</source>
   <translation>ABSENT の設定に従い、行のない地域の値を 0 とします。</translation>
  </message>
  <message>
   <source>Areas with no row get 0, though some rows match no area. Check that those are not theirs: {codes}.</source>
   <translation>行のない地域は 0 としますが、どの地域にも一致しない行があります。それらが次の地域の行でないか確認してください: {codes}。</translation>
  </message>
  <message>
   <source>Areas with no row in the table ({count}): {codes}.</source>
   <translation>表に行のない地域（{count} 件）: {codes}。</translation>
  </message>
  <message>
   <source>Areas with no target are left out ({count}): {codes}.</source>
   <translation>移行先のない地域は除外します（{count} 件）: {codes}。</translation>
  </message>
  <message>
   <source>Areas with no value in “{field}” stay out of the test: {codes}.</source>
   <translation>「{field}」に値のない地域は検定から除外します: {codes}。</translation>
  </message>
  <message>
   <source>Areas with the strongest sign of a high proportion</source>
   <translation>割合が高いことを示す根拠が最も強い地域</translation>
  </message>
  <message>
   <source>Areas with the strongest sign of a low proportion</source>
   <translation>割合が低いことを示す根拠が最も強い地域</translation>
  </message>
  <message>
   <source>Areas with the strongest sign of a raised risk</source>
   <translation>リスク上昇の根拠が最も強い地域</translation>
  </message>
  <message>
   <source>Areas with the table's columns</source>
   <translation>表の列を結合した地域</translation>
  </message>
  <message>
   <source>Areas with their cases</source>
   <translation>地域別の観測数</translation>
  </message>
  <message>
   <source>Areas with their neighbours</source>
   <translation>地域別の隣接関係</translation>
  </message>
  <message>
   <source>Areas × levels of “{field}”</source>
   <translation>地域数 × 「{field}」の水準数</translation>
  </message>
  <message>
   <source>Areas × periods</source>
   <translation>地域数 × 期間数</translation>
  </message>
  <message>
   <source>Areas × simulations</source>
   <translation>地域数 × シミュレーション回数</translation>
  </message>
  <message>
   <source>Areas: {areas}. Links between them: {links}. Areas without a neighbour: {islands}. Separate groups: {groups}.</source>
   <translation>地域の数は {areas}、隣接リンクの数は {links} です。隣接地域のない地域の数は {islands}、連結グループの数は {groups} です。</translation>
  </message>
  <message>
   <source>Around {name}</source>
   <translation>{name}周辺</translation>
  </message>
  <message>
   <source>As REPEATS asks, the counts of features with one code add up ({count}): {codes}.</source>
   <translation>REPEATS の指定に従い、同じコードの地物の値を合計します（{count} 件）: {codes}。</translation>
  </message>
  <message>
   <source>As a Gaussian</source>
   <translation>ガウス型</translation>
  </message>
  <message>
   <source>As expected</source>
   <translation>期待数と同じ水準</translation>
  </message>
  <message>
   <source>As numbers, the values are not evenly spaced. If they are months, set TIME_UNIT to month, or write them as 2023-09. Write quarters as 2023-Q3.</source>
   <translation>数値としては等間隔ではありません。年月であれば、TIME_UNIT を月にするか、2023-09 のように書いてください。四半期は 2023-Q3 のように書いてください。</translation>
  </message>
  <message>
   <source>As numbers, the values are not evenly spaced. Write months as 2023-09 and weeks as 2023-W36. If they are fractions of a year, give TIME_STEP.</source>
   <translation>数値としては等間隔ではありません。月は 2023-09、週は 2023-W36 のように書いてください。小数で表した年であれば、TIME_STEP を指定してください。</translation>
  </message>
  <message>
   <source>As read</source>
   <translation>読み取り結果</translation>
  </message>
  <message>
   <source>As rounded here, each one's range of uncertainty includes {scale}.</source>
   <translation>不確かさの幅（丸めた値）は、いずれも {scale} を含みます。</translation>
  </message>
  <message>
   <source>As the dates are spaced</source>
   <translation>日付の間隔に合わせる</translation>
  </message>
  <message>
   <source>As the project asks, the test stopped early, after {count} replicates.</source>
   <translation>プロジェクトの設定により、検定は反復 {count} 回で打ち切られました。</translation>
  </message>
  <message>
   <source>As written</source>
   <translation>表の記載</translation>
  </message>
  <message>
   <source>At a scale of {scale} km nearly all expected cases lie at one place, so there is nothing to compare. Use smaller scales, or leave the dominant area out.</source>
   <translation>スケール {scale} km では期待数のほぼすべてが 1 か所にあり、比較ができません。スケールを小さくするか、突出した地域を除いてください。</translation>
  </message>
  <message>
   <source>At a scale of {scale} km the exposure is the same in every area. Use another scale, or foci that some areas are closer to than others.</source>
   <translation>スケール {scale} km では、曝露がすべての地域で同じです。別のスケールにするか、地域によって距離の異なる発生源を使ってください。</translation>
  </message>
  <message>
   <source>At other times too the rate varies beyond chance, by about {percent}%, which the p-value does not allow for.</source>
   <translation>他の時期にも率は偶然を超えて約 {percent}% 変動しており、p 値はこれを考慮していません。</translation>
  </message>
  <message>
   <source>At so small a scale few areas count as close, so the evidence may be mostly of single areas; SCALES_KM sets other scales.</source>
   <translation>これほど小さなスケールでは近隣とみなされる地域が少ないため、主に個々の地域の値を反映した結果かもしれません。スケールは SCALES_KM で変更できます。</translation>
  </message>
  <message>
   <source>At the highest exposure the risk is an estimated {risk} times that at the lowest (95% interval {interval}).</source>
   <translation>曝露が最大の地域のリスクは、最小の地域の {risk} 倍と推定されます（95% 区間 {interval}）。</translation>
  </message>
  <message>
   <source>At the scale with the strongest evidence. Expected counts are rescaled to the observed total.</source>
   <translation>p 値が最小となるスケールでの値です。期待数は、観測数の合計に合わせて調整しています。</translation>
  </message>
  <message>
   <source>At this pace the run needs about {time} more.</source>
   <translation>このペースでは、あと約 {time}かかります。</translation>
  </message>
  <message>
   <source>At this pace the run needs at least {time} more.</source>
   <translation>このペースでは、少なくともあと {time}かかります。</translation>
  </message>
  <message>
   <source>Atlas: rates and trends from tables by year</source>
   <translation>アトラス：年次別の表から率とトレンドへ</translation>
  </message>
  <message>
   <source>Autocorrelation</source>
   <translation>自己相関</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>自動</translation>
  </message>
  <message>
   <source>BREAKS must be proportions from 0 to 1. For 25%, give 0.25.</source>
   <translation>BREAKS には 0 から 1 の割合を指定してください。25% は 0.25 です。</translation>
  </message>
  <message>
   <source>BYM</source>
   <translation>BYM</translation>
  </message>
  <message>
   <source>BYM2</source>
   <translation>BYM2</translation>
  </message>
  <message>
   <source>Bandwidth</source>
   <translation>バンド幅</translation>
  </message>
  <message>
   <source>Bandwidth (km)</source>
   <translation>バンド幅（km）</translation>
  </message>
  <message>
   <source>Baseline log odds</source>
   <translation>ベースラインの対数オッズ</translation>
  </message>
  <message>
   <source>Bayesian smoothing (CAR models)</source>
   <translation>ベイズ平滑化（CAR モデル）</translation>
  </message>
  <message>
   <source>Bayesian smoothing over space and time</source>
   <translation>時空間のベイズ平滑化</translation>
  </message>
  <message>
   <source>Behind or ahead of the whole map</source>
   <translation>全体に対する後れと先行</translation>
  </message>
  <message>
   <source>Beta prior's α</source>
   <translation>ベータ事前分布の α</translation>
  </message>
  <message>
   <source>Beta prior's β</source>
   <translation>ベータ事前分布の β</translation>
  </message>
  <message>
   <source>Beyond chance, the areas' risks have a standard deviation of {sd}% of their mean. Such differences alone often give a significant p-value, which says only that a cluster's rate is not the map's. p_extra asks whether the cluster stands out from them. It takes them to be independent, so a smooth gradient across the map can still stand out. A large p_extra does not show that an excess is harmless.</source>
   <translation>偶然変動を除いた地域間のリスクの標準偏差は、平均の {sd}% です。通常の p 値は、クラスターの率が対象地域全体と異なることを示すにすぎず、このようなばらつきだけでも有意になることがよくあります。p_extra は、クラスターがこのばらつきを超えているかを検定します。ばらつきは地域ごとに独立と仮定するため、対象地域全体にわたるなだらかな勾配でも有意になることがあります。p_extra が大きくても、その超過に問題がないとはいえません。</translation>
  </message>
  <message>
   <source>Beyond what the covariates explain, the areas differ no more than chance would make them, so the estimates reflect the covariates alone.</source>
   <translation>共変量で説明される分を除くと、地域間のばらつきは偶然の範囲内です。そのため、推定値は共変量の効果だけを反映しています。</translation>
  </message>
  <message>
   <source>Beyond what the covariates explain, the counts vary no more than chance gives. Areas get the pooled ratio for their covariates, with that ratio's interval.</source>
   <translation>共変量で説明される分を除くと、観測数のばらつきは偶然の範囲内です。各地域には、共変量に応じた全体の比とその区間を与えます。</translation>
  </message>
  <message>
   <source>Binomial (needs the population)</source>
   <translation>二項（人口が必要）</translation>
  </message>
  <message>
   <source>Birth</source>
   <translation>生成</translation>
  </message>
  <message>
   <source>Blank cells in {columns} take the label above them.</source>
   <translation>{columns} の空のセルは、上のラベルを引き継ぎます。</translation>
  </message>
  <message>
   <source>Borders where the risk jumps</source>
   <translation>リスクが急変する境界</translation>
  </message>
  <message>
   <source>Both</source>
   <translation>両方</translation>
  </message>
  <message>
   <source>Both p-values are for the whole map, and allow for trying many scales. The usual one is small also where areas merely differ. The second (p_extra) asks whether there is more than such differences. If the usual one is 0.05 or less, the map marks the areas that contribute most, as centres of high or of low rates. They are pointers, not clusters with borders or p-values of their own: use a scan for those.</source>
   <translation>2 つの p 値はどちらも対象地域全体に対するもので、多数のスケールを試す多重性を考慮しています。通常の p 値は、地域間にばらつきがあるだけでも小さくなります。もう一方（p_extra）は、そのばらつきを超える集積性があるかを検定します。通常の p 値が 0.05 以下なら、寄与の大きい地域を、高率または低率のクラスターの中心として地図に示します。これは手がかりであり、境界や個別の p 値を持つクラスターではありません。クラスターを同定するには、スキャン検定を使ってください。</translation>
  </message>
  <message>
   <source>By a curve fitted at the best scale, the risk at the focus is {risk} times that in the least exposed area (95% interval {interval}).</source>
   <translation>最も根拠の強いスケールで当てはめた曲線によると、発生源でのリスクは、曝露が最小の地域の {risk} 倍です（95% 区間 {interval}）。</translation>
  </message>
  <message>
   <source>By chance alone, up to 1 in 20 would lie outside.</source>
   <translation>偶然だけでも、最大で 20 地域に 1 つは全体の率から外れます。</translation>
  </message>
  <message>
   <source>By the normal approximation, {normal}; from {replicates} simulated maps, {simulated}.</source>
   <translation>正規近似では {normal}、モンテカルロ法では {simulated}（反復回数 {replicates}）です。</translation>
  </message>
  <message>
   <source>Bytes in “{path}”</source>
   <translation>「{path}」のバイト数</translation>
  </message>
  <message>
   <source>Bytes in “{path}” when unpacked</source>
   <translation>「{path}」の展開後のバイト数</translation>
  </message>
  <message>
   <source>CAR model</source>
   <translation>CAR モデル</translation>
  </message>
  <message>
   <source>CRS assigned: {crs}</source>
   <translation>設定された座標参照系: {crs}</translation>
  </message>
  <message>
   <source>CRS is not understood. Give a code such as EPSG:6677.</source>
   <translation>CRS を解釈できません。EPSG:6677 のようなコードを指定してください。</translation>
  </message>
  <message>
   <source>CRS of the project's coordinates</source>
   <translation>プロジェクトの座標の CRS</translation>
  </message>
  <message>
   <source>CUMULATIVE needs running totals. Name their column in TABLE_COUNT, and that of the dates in TABLE_TIME.</source>
   <translation>CUMULATIVE には累計が必要です。累計の列を TABLE_COUNT に、日付の列を TABLE_TIME に指定してください。</translation>
  </message>
  <message>
   <source>Cancelled. Nothing was written.</source>
   <translation>キャンセルされました。何も書き出していません。</translation>
  </message>
  <message>
   <source>Cancelled. The libraries, and the methods compiled so far, are kept. Run it again for the rest.</source>
   <translation>キャンセルしました。ライブラリとコンパイル済みの手法は残ります。残りをコンパイルするには、もう一度実行してください。</translation>
  </message>
  <message>
   <source>Case file</source>
   <translation>症例ファイル</translation>
  </message>
  <message>
   <source>Case-control labels</source>
   <translation>症例・対照のラベル</translation>
  </message>
  <message>
   <source>CaseFile has weights, but the weighted normal model is not supported.</source>
   <translation>CaseFile に重みがありますが、重み付き正規モデルには対応していません。</translation>
  </message>
  <message>
   <source>Cases</source>
   <translation>観測数</translation>
  </message>
  <message>
   <source>Cases (a table as downloaded, or points)</source>
   <translation>個票または集計表（ダウンロードしたままの表、またはポイント）</translation>
  </message>
  <message>
   <source>Cases (points)</source>
   <translation>症例（ポイント）</translation>
  </message>
  <message>
   <source>Cases counted</source>
   <translation>集計した件数</translation>
  </message>
  <message>
   <source>Cases in all (default: the expected total)</source>
   <translation>観測数の合計（既定は期待数の合計）</translation>
  </message>
  <message>
   <source>Cases left out</source>
   <translation>除外した件数</translation>
  </message>
  <message>
   <source>Cases with their risk</source>
   <translation>症例ごとのリスク</translation>
  </message>
  <message>
   <source>Cases: {count}. Controls: {controls}.</source>
   <translation>症例: {count}。対照: {controls}。</translation>
  </message>
  <message>
   <source>Categories in each cluster</source>
   <translation>各クラスターのカテゴリ</translation>
  </message>
  <message>
   <source>Categories' factors on the risk</source>
   <translation>カテゴリごとのリスクの倍率</translation>
  </message>
  <message>
   <source>Category</source>
   <translation>カテゴリ</translation>
  </message>
  <message>
   <source>Category, as a factor on the risk</source>
   <translation>リスクの倍率として使うカテゴリ</translation>
  </message>
  <message>
   <source>Caveats</source>
   <translation>注意点</translation>
  </message>
  <message>
   <source>Cells in “{path}”</source>
   <translation>「{path}」のセル数</translation>
  </message>
  <message>
   <source>Central European (Windows-1250)</source>
   <translation>中央ヨーロッパ言語（Windows-1250）</translation>
  </message>
  <message>
   <source>Central area</source>
   <translation>中心の地域</translation>
  </message>
  <message>
   <source>Centre of high rates</source>
   <translation>高率のクラスターの中心</translation>
  </message>
  <message>
   <source>Centre of low rates</source>
   <translation>低率のクラスターの中心</translation>
  </message>
  <message>
   <source>Centre's X, in the layer's CRS (default: the centroid)</source>
   <translation>中心の X 座標（レイヤの CRS、既定は重心）</translation>
  </message>
  <message>
   <source>Centre's Y</source>
   <translation>中心の Y 座標</translation>
  </message>
  <message>
   <source>Centres closer than {distance} km inhibit each other.</source>
   <translation>{distance} km より近い中心どうしは互いに抑制します。</translation>
  </message>
  <message>
   <source>Centres for each km²</source>
   <translation>1 km² あたりの中心の数</translation>
  </message>
  <message>
   <source>Centres of clustering</source>
   <translation>クラスターの中心</translation>
  </message>
  <message>
   <source>Centres with a probability under {limit} are not listed.</source>
   <translation>存在する確率が {limit} 未満の中心は掲載していません。</translation>
  </message>
  <message>
   <source>Centres' radii</source>
   <translation>中心の半径</translation>
  </message>
  <message>
   <source>Chains</source>
   <translation>チェーン数</translation>
  </message>
  <message>
   <source>Chains × draws × quantities</source>
   <translation>チェーン数 × サンプル数 × 推定量の数</translation>
  </message>
  <message>
   <source>Chance alone can put up to 1 in 40 on each side.</source>
   <translation>偶然だけでも、上下それぞれ 40 に 1 つ程度まではこうなります。</translation>
  </message>
  <message>
   <source>Chance alone is unlikely to explain it ({p}), and the map shows no wider differences.</source>
   <translation>偶然変動だけでは説明しにくい結果で（{p}）、ほかに考慮すべき地域間のばらつきもみられません。</translation>
  </message>
  <message>
   <source>Chance alone is unlikely to explain it ({p}), but the differences of about {sd}% among all areas could ({p_extra}).</source>
   <translation>偶然変動だけでは説明しにくい結果ですが（{p}）、地域間のばらつき（約 {sd}%）を考慮すると有意ではありません（{p_extra}）。</translation>
  </message>
  <message>
   <source>Chance alone is unlikely to explain it ({p}).</source>
   <translation>偶然変動だけでは説明しにくい結果です（{p}）。</translation>
  </message>
  <message>
   <source>Chance alone is unlikely to explain the difference ({p}).</source>
   <translation>この差は偶然だけでは説明しにくいものです（{p}）。</translation>
  </message>
  <message>
   <source>Chance alone would give so strong a signal about once in {count} periods.</source>
   <translation>偶然だけでこれほど強いシグナルが出るのは、およそ {count} 期間に 1 回です。</translation>
  </message>
  <message>
   <source>Chance alone would give so strong a signal less than once in a million periods.</source>
   <translation>偶然だけでこれほど強いシグナルが出るのは、100 万期間に 1 回未満です。</translation>
  </message>
  <message>
   <source>Change of kind</source>
   <translation>種類の変更</translation>
  </message>
  <message>
   <source>Check the internet connection and QGIS's proxy settings, or install from a folder of wheels.</source>
   <translation>インターネット接続と QGIS のプロキシ設定を確認するか、wheel のフォルダからインストールしてください。</translation>
  </message>
  <message>
   <source>Choose</source>
   <translation>選択</translation>
  </message>
  <message>
   <source>Choose ID_FIELD, the layer's field of codes or names to match the table by.</source>
   <translation>表と照合するコードまたは名称のフィールドを、ID_FIELD に指定してください。</translation>
  </message>
  <message>
   <source>Choose ID_FIELD: the field of the layer that holds the locations' codes.</source>
   <translation>ID_FIELD に、地点のコードが入ったレイヤのフィールドを選んでください。</translation>
  </message>
  <message>
   <source>Choose a field of expected counts (EXPECTED) or of population (POPULATION).</source>
   <translation>期待数（EXPECTED）または人口（POPULATION）のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>Choose both X_FIELD and Y_FIELD, or neither.</source>
   <translation>X_FIELD と Y_FIELD は、両方を選ぶか、両方とも未選択にしてください。</translation>
  </message>
  <message>
   <source>Choose the field of observed {cases} (OBSERVED).</source>
   <translation>観測数（OBSERVED）のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>Choose the source, the scales and the bands before you look at the cases. The test is void if the source was chosen after seeing them, since some place always has a high rate: use a scan then. Give the source as a layer, as area codes, or as a measured exposure. The p-values are one-sided, and allow for trying several scales. With few cases near the source, trust the Monte Carlo one. P_EXTRA allows for the differences seen among all areas, and P_PLACES is the share of areas that would score as high as the source. A raised risk does not show that the source caused it.</source>
   <translation>発生源、スケール、距離帯は、観測数を見る前に決めてください。率の高い場所は必ずどこかにあるため、データを見た後で発生源を選ぶと、この検定は無効になります。その場合はスキャン検定を使ってください。発生源は、レイヤ、地域コード、曝露の測定値のいずれかで指定します。p 値は片側で、複数のスケールを試す多重性を考慮しています。発生源の近くの観測数が少ないときは、モンテカルロ p 値を使ってください。P_EXTRA は地域間のばらつきを考慮した p 値です。P_PLACES は、各地域を発生源とみなしたときに、スコアが実際の発生源と同等以上になる地域の割合です。リスクが高くても、発生源がその原因であることを示すものではありません。</translation>
  </message>
  <message>
   <source>Chosen by the Gini index</source>
   <translation>ジニ係数による選択</translation>
  </message>
  <message>
   <source>Circles</source>
   <translation>円</translation>
  </message>
  <message>
   <source>Circles (SHAPE) are quicker than ellipses.</source>
   <translation>楕円より円（SHAPE）のほうが速くなります。</translation>
  </message>
  <message>
   <source>Circles and ellipses</source>
   <translation>円と楕円</translation>
  </message>
  <message>
   <source>Circular scan</source>
   <translation>円形スキャン検定</translation>
  </message>
  <message>
   <source>Circular scan (Kulldorff)</source>
   <translation>円形スキャン検定（Kulldorff）</translation>
  </message>
  <message>
   <source>Class</source>
   <translation>クラス</translation>
  </message>
  <message>
   <source>Class limits for the legend (comma-separated)</source>
   <translation>凡例の階級区分値（カンマ区切り）</translation>
  </message>
  <message>
   <source>Class {number}: {risk}</source>
   <translation>クラス {number}：{risk}</translation>
  </message>
  <message>
   <source>Clear</source>
   <translation>明確</translation>
  </message>
  <message>
   <source>Clearly falling behind (q ≤ 0.05)</source>
   <translation>明らかに後れている（q ≤ 0.05）</translation>
  </message>
  <message>
   <source>Clearly pulling ahead (q ≤ 0.05)</source>
   <translation>明らかに先行している（q ≤ 0.05）</translation>
  </message>
  <message>
   <source>Cluster #{rank}, of {count} areas, is a regional difference; to look for local ones, lower {setting}.</source>
   <translation>クラスター #{rank}（{count} 地域）は広域的な地域差です。局所的なクラスターを探すには、{setting} を小さくしてください。</translation>
  </message>
  <message>
   <source>Cluster centres</source>
   <translation>クラスターの中心</translation>
  </message>
  <message>
   <source>Cluster centres from area counts</source>
   <translation>クラスターの中心の推定（地域別の観測数）</translation>
  </message>
  <message>
   <source>Cluster centres from case locations</source>
   <translation>クラスターの中心の推定（症例の位置）</translation>
  </message>
  <message>
   <source>Cluster outlines</source>
   <translation>クラスターの輪郭</translation>
  </message>
  <message>
   <source>Cluster outlines to draw on it</source>
   <translation>重ねるクラスターの輪郭</translation>
  </message>
  <message>
   <source>Cluster's end</source>
   <translation>クラスターの終了時点</translation>
  </message>
  <message>
   <source>Cluster's p-value</source>
   <translation>クラスターの p 値</translation>
  </message>
  <message>
   <source>Cluster's rank</source>
   <translation>クラスターの順位</translation>
  </message>
  <message>
   <source>Cluster's start</source>
   <translation>クラスターの開始時点</translation>
  </message>
  <message>
   <source>Clusters</source>
   <translation>クラスター</translation>
  </message>
  <message>
   <source>Clusters have a radius of {low} to {high} km, and their centres lie within {buffer} km of the region.</source>
   <translation>クラスターの半径は {low}～{high} km で、その中心は対象地域から {buffer} km 以内にあります。</translation>
  </message>
  <message>
   <source>Clusters to report</source>
   <translation>報告するクラスター</translation>
  </message>
  <message>
   <source>Code of the area at the focus (default: the most expected cases)</source>
   <translation>発生源のある地域のコード（既定は期待数が最大の地域）</translation>
  </message>
  <message>
   <source>Code {code} has {count} rows, and no single one is their total. Choose one with ROW_FILTER, as column=value. They differ in: {choices}.</source>
   <translation>コード {code} には {count} 行あり、合計の行を 1 つに決められません。ROW_FILTER に「列=値」の形で指定してください。行の違い: {choices}。</translation>
  </message>
  <message>
   <source>Code, or a point's id</source>
   <translation>コード、またはポイントの ID</translation>
  </message>
  <message>
   <source>Codes in the table that are no area ({count}): {codes}.</source>
   <translation>どの地域にも当たらない表のコード（{count} 件）: {codes}。</translation>
  </message>
  <message>
   <source>Codes in the table that are no area, such as subtotals, are left out ({count}): {codes}.</source>
   <translation>小計など、どの地域にも当たらない表のコードは除外します（{count} 件）: {codes}。</translation>
  </message>
  <message>
   <source>Coefficients</source>
   <translation>係数</translation>
  </message>
  <message>
   <source>Colour by</source>
   <translation>色分け</translation>
  </message>
  <message>
   <source>Colour on the map</source>
   <translation>地図の色</translation>
  </message>
  <message>
   <source>Column of age classes</source>
   <translation>年齢階級の列</translation>
  </message>
  <message>
   <source>Column of cases</source>
   <translation>観測数の列</translation>
  </message>
  <message>
   <source>Column of cases (empty if there is one for each age class)</source>
   <translation>観測数の列（年齢階級ごとに列がある場合は空欄）</translation>
  </message>
  <message>
   <source>Column of codes (default: the one that matches)</source>
   <translation>コードの列（既定は一致する列）</translation>
  </message>
  <message>
   <source>Column of codes in the table of cases</source>
   <translation>観測数の表のコードの列</translation>
  </message>
  <message>
   <source>Column of codes in the table of population</source>
   <translation>人口の表のコードの列</translation>
  </message>
  <message>
   <source>Column of counts (empty for a list of cases, or a column for each date)</source>
   <translation>件数の列（個票や、日付ごとに列がある表では空欄）</translation>
  </message>
  <message>
   <source>Column of dates or periods</source>
   <translation>日付または期間の列</translation>
  </message>
  <message>
   <source>Column of dates, for a history of mergers</source>
   <translation>日付の列（合併の履歴の場合）</translation>
  </message>
  <message>
   <source>Column of new codes</source>
   <translation>新しいコードの列</translation>
  </message>
  <message>
   <source>Column of new names</source>
   <translation>新しい名称の列</translation>
  </message>
  <message>
   <source>Column of old codes</source>
   <translation>古いコードの列</translation>
  </message>
  <message>
   <source>Column of periods</source>
   <translation>期間の列</translation>
  </message>
  <message>
   <source>Column of population (empty if there is one for each age class)</source>
   <translation>人口の列（年齢階級ごとに列がある場合は空欄）</translation>
  </message>
  <message>
   <source>Column of years</source>
   <translation>年次の列</translation>
  </message>
  <message>
   <source>Column {number} of “{path}”</source>
   <translation>「{path}」の {number} 列目</translation>
  </message>
  <message>
   <source>Columns</source>
   <translation>列</translation>
  </message>
  <message>
   <source>Columns of strata, such as sex and age (comma-separated)</source>
   <translation>性別や年齢など、層の列（カンマ区切り）</translation>
  </message>
  <message>
   <source>Columns of “{path}”</source>
   <translation>「{path}」の列</translation>
  </message>
  <message>
   <source>Columns to join (comma-separated)</source>
   <translation>結合する列（カンマ区切り）</translation>
  </message>
  <message>
   <source>Combine reports</source>
   <translation>レポートの結合</translation>
  </message>
  <message>
   <source>Comma</source>
   <translation>カンマ</translation>
  </message>
  <message>
   <source>Compare these rates only with others of the same standard and ages.</source>
   <translation>この率は、基準人口と対象年齢が同じ率とだけ比べてください。</translation>
  </message>
  <message>
   <source>Comparing models</source>
   <translation>モデルの比較</translation>
  </message>
  <message>
   <source>Compile the methods in the background after an upgrade</source>
   <translation>更新後に各手法をバックグラウンドでコンパイル</translation>
  </message>
  <message>
   <source>Compile the methods now, so that first runs need not</source>
   <translation>各手法を今コンパイル（初回の実行が速くなります）</translation>
  </message>
  <message>
   <source>Compiling</source>
   <translation>コンパイル中</translation>
  </message>
  <message>
   <source>Compiling the methods. This takes a few minutes, once. If you cancel, what is done is kept.</source>
   <translation>各手法をコンパイルします。一度だけ、数分かかります。キャンセルしても、完了した分は保存されます。</translation>
  </message>
  <message>
   <source>Compiling {number} of {count}: {method}</source>
   <translation>コンパイル中（{number}/{count}）: {method}</translation>
  </message>
  <message>
   <source>Connected group</source>
   <translation>連結グループ</translation>
  </message>
  <message>
   <source>Contribution (%)</source>
   <translation>寄与率（%）</translation>
  </message>
  <message>
   <source>Controls (points)</source>
   <translation>対照（ポイント）</translation>
  </message>
  <message>
   <source>Convergence</source>
   <translation>収束</translation>
  </message>
  <message>
   <source>Coordinate file</source>
   <translation>座標ファイル</translation>
  </message>
  <message>
   <source>Coordinate {number}</source>
   <translation>第 {number} 座標</translation>
  </message>
  <message>
   <source>Coordinates in {source} are too far from the study to be brought into {target}. Check both layers' CRS.</source>
   <translation>{source} の座標は対象地域から遠すぎて、{target} に変換できません。両方のレイヤの CRS を確認してください。</translation>
  </message>
  <message>
   <source>Coordinates of a location in “{file}”</source>
   <translation>「{file}」の 1 地点あたりの座標の数</translation>
  </message>
  <message>
   <source>CoordinatesFile has more than three coordinates, which is not supported.</source>
   <translation>CoordinatesFile の座標が 4 次元以上です。これには対応していません。</translation>
  </message>
  <message>
   <source>Could it be chance?</source>
   <translation>偶然変動との比較</translation>
  </message>
  <message>
   <source>Count cases into areas</source>
   <translation>地域別の件数の集計</translation>
  </message>
  <message>
   <source>Count only</source>
   <translation>実数のみ</translation>
  </message>
  <message>
   <source>Counted</source>
   <translation>使用</translation>
  </message>
  <message>
   <source>Counts alone give no risk. Choose a field of expected counts (EXPECTED) or of population (POPULATION). After “countcases”, a population field of the areas will do, even if it is the same in all periods; “jointable” can add one.</source>
   <translation>観測数だけではリスクを求められません。期待数（EXPECTED）または人口（POPULATION）のフィールドを選んでください。「countcases」の結果には、全期間で同じ値でも地域の人口フィールドを使えます。人口は「jointable」で追加できます。</translation>
  </message>
  <message>
   <source>Counts by period (a table or a layer)</source>
   <translation>期間別の観測数（表またはレイヤ）</translation>
  </message>
  <message>
   <source>Counts go up and down by chance, most of all in small areas. Large areas catch the eye, but often hold few people.</source>
   <translation>数は偶然によって増減し、小さい地域ほどその影響を受けます。面積の広い地域は目立ちますが、人口は少ないことがよくあります。</translation>
  </message>
  <message>
   <source>Counts to sum</source>
   <translation>合計するフィールド</translation>
  </message>
  <message>
   <source>Counts withheld</source>
   <translation>秘匿した数の個数</translation>
  </message>
  <message>
   <source>Covariate</source>
   <translation>共変量</translation>
  </message>
  <message>
   <source>Covariate strata × locations × periods</source>
   <translation>共変量の層 × 地点 × 期間</translation>
  </message>
  <message>
   <source>Covariates</source>
   <translation>共変量</translation>
  </message>
  <message>
   <source>Covariates (comma-separated fields of the controls or the polygons)</source>
   <translation>共変量（対照またはポリゴンのフィールド、カンマ区切り）</translation>
  </message>
  <message>
   <source>Covariates are not supported in the normal model. Remove them.</source>
   <translation>正規モデルの共変量には対応していません。取り除いてください。</translation>
  </message>
  <message>
   <source>Covariates in “{file}”</source>
   <translation>「{file}」の共変量の数</translation>
  </message>
  <message>
   <source>Covariates need case-control labels (METHOD 0) or BACKGROUND polygons. Choose one, or clear them.</source>
   <translation>共変量には症例・対照ラベル（METHOD 0）または BACKGROUND のポリゴンが必要です。どちらかを選ぶか、共変量の指定を外してください。</translation>
  </message>
  <message>
   <source>Covariates that are categories, such as codes</source>
   <translation>カテゴリとして扱う共変量（コードなど）</translation>
  </message>
  <message>
   <source>Covariates that are categories, such as codes (comma-separated)</source>
   <translation>カテゴリとして扱う共変量（コードなど、カンマ区切り）</translation>
  </message>
  <message>
   <source>Crude rate</source>
   <translation>粗率</translation>
  </message>
  <message>
   <source>Crude rate per {per}</source>
   <translation>粗率（人口 {per} 対）</translation>
  </message>
  <message>
   <source>Cyrillic (Windows-1251)</source>
   <translation>キリル文字（Windows-1251）</translation>
  </message>
  <message>
   <source>DIC and WAIC leave out the levels with no {cases}, so they can't be compared with another model's.</source>
   <translation>DIC と WAIC には{cases}数が 0 の水準が含まれないため、他のモデルの値とは比較できません。</translation>
  </message>
  <message>
   <source>Darker areas are taken to be more exposed to a suspected source. The colours show that assumption, not illness, and not the result of the test.</source>
   <translation>色が濃いほど、疑われる発生源への曝露が大きいと仮定した地域です。色はこの仮定を表すもので、病気の多さや検定の結果ではありません。</translation>
  </message>
  <message>
   <source>Darker areas have more {cases}. Areas with more people tend to have more, so this is not a map of risk.</source>
   <translation>色が濃いほど{cases}数が多い地域です。人口が多ければ数も多くなりやすいため、これはリスクの地図ではありません。</translation>
  </message>
  <message>
   <source>Dashes are read as zero ({count}). If they mean a withheld value, set DASH.</source>
   <translation>ダッシュは 0 として読みます（{count} 件）。秘匿された値を表す場合は、DASH を設定してください。</translation>
  </message>
  <message>
   <source>Dashes in “{field}” are read as zero ({count}). If they mean a withheld value, empty those cells.</source>
   <translation>「{field}」のダッシュは 0 として読みます（{count} 件）。秘匿された値を表す場合は、そのセルを空にしてください。</translation>
  </message>
  <message>
   <source>Dashes in “{path}” are read as zero, but may stand for withheld values. {reason} If they do, set DASH to missing.</source>
   <translation>「{path}」のダッシュは 0 として読みますが、秘匿された値かもしれません。{reason}秘匿であれば、DASH を欠測にしてください。</translation>
  </message>
  <message>
   <source>Dashes read as missing in “{column}”: {count}.</source>
   <translation>「{column}」で欠測値として読んだダッシュ：{count} 個。</translation>
  </message>
  <message>
   <source>Dashes read as zero in “{column}”: {count}. If they stand for withheld values, set DASH to missing.</source>
   <translation>「{column}」で 0 として読んだダッシュ：{count} 個。秘匿された値を表す場合は、DASH を欠測にしてください。</translation>
  </message>
  <message>
   <source>Dask scheduler (receives the data)</source>
   <translation>Dask スケジューラ（データの送信先）</translation>
  </message>
  <message>
   <source>Date</source>
   <translation>日付</translation>
  </message>
  <message>
   <source>Date of the boundaries, for the mergers (such as 2005-04-01)</source>
   <translation>境界の時点（合併の適用開始日。例：2005-04-01）</translation>
  </message>
  <message>
   <source>Dates for a grid point are not supported. Keep only its coordinates.</source>
   <translation>グリッド点ごとの日付には対応していません。座標だけを残してください。</translation>
  </message>
  <message>
   <source>Dates were shuffled within each weekday, so an area's own weekly rhythm is not a cluster.</source>
   <translation>日付は同じ曜日の中で並べ替えたため、地域に固有の曜日による変動はクラスターになりません。</translation>
  </message>
  <message>
   <source>Day</source>
   <translation>日</translation>
  </message>
  <message>
   <source>Death</source>
   <translation>消滅</translation>
  </message>
  <message>
   <source>Deaths at ages 25–64 around Tokyo, 1990</source>
   <translation>東京圏の 25～64 歳の死亡（1990 年）</translation>
  </message>
  <message>
   <source>Decimal mark</source>
   <translation>小数点の記号</translation>
  </message>
  <message>
   <source>Density of centres</source>
   <translation>中心の密度</translation>
  </message>
  <message>
   <source>Dependence on the period before (rho)</source>
   <translation>前の期間への依存（rho）</translation>
  </message>
  <message>
   <source>Detect</source>
   <translation>自動判定</translation>
  </message>
  <message>
   <source>Deviance information criterion (DIC)</source>
   <translation>逸脱度情報量規準（DIC）</translation>
  </message>
  <message>
   <source>Disease mapping</source>
   <translation>疾病地図</translation>
  </message>
  <message>
   <source>Disease mapping: compiling the methods</source>
   <translation>疾病地図: 各手法をコンパイル中</translation>
  </message>
  <message>
   <source>Distance to the nearest focus</source>
   <translation>最も近い発生源までの距離</translation>
  </message>
  <message>
   <source>Distances are great-circle, in km.</source>
   <translation>距離は大円距離（km）です。</translation>
  </message>
  <message>
   <source>Distances are planar, in km.</source>
   <translation>距離は平面上の距離（km）です。</translation>
  </message>
  <message>
   <source>Do the cases' addresses cluster beyond where people live, and where?</source>
   <translation>症例の住所には、人口分布の偏りを超えるクラスターがあるか。あるとすればどこか。</translation>
  </message>
  <message>
   <source>Does it stand out from the differences among all areas?</source>
   <translation>地域間のばらつきを考慮しても有意か</translation>
  </message>
  <message>
   <source>Does the disease cluster at all, anywhere on the map, and at what scale?</source>
   <translation>対象地域のどこかに疾病集積性があるか。あるとすれば、どの程度のスケールか。</translation>
  </message>
  <message>
   <source>Draw</source>
   <translation>サンプル</translation>
  </message>
  <message>
   <source>Drawn towards</source>
   <translation>縮約先</translation>
  </message>
  <message>
   <source>Draws kept from each chain (default: until converged)</source>
   <translation>チェーンごとに残すサンプル数（既定は収束するまで）</translation>
  </message>
  <message>
   <source>Dropped as totals</source>
   <translation>総数として除外</translation>
  </message>
  <message>
   <source>During {span}, the rate of {cases} in {where} {inside}, while elsewhere it {outside}.</source>
   <translation>{span} に、{where} の{cases}の率は{inside}。それ以外の地域では{outside}。</translation>
  </message>
  <message>
   <source>During {span}, the rate of {cases} on the whole map {change}. No group of areas has a trend that differs significantly on the side scanned for ({p}). That does not rule out a difference too small for these data to show.</source>
   <translation>{span} に、対象地域全体の{cases}の率は{change}。探索した方向でトレンドが有意に異なる地域はありません（{p}）。このデータでは検出できない小さな差までは否定できません。</translation>
  </message>
  <message>
   <source>During {span}, the rate of {cases} was above its trend over {whole}.</source>
   <translation>{span} の{cases}の率は、{whole} のトレンドを上回っています。</translation>
  </message>
  <message>
   <source>During {span}, the rate of {cases} was below its trend over {whole}.</source>
   <translation>{span} の{cases}の率は、{whole} のトレンドを下回っています。</translation>
  </message>
  <message>
   <source>During {span}, the rate of {cases} was higher than in the rest of {whole}.</source>
   <translation>{span} の{cases}の率は、{whole} の他の時期より高くなっています。</translation>
  </message>
  <message>
   <source>During {span}, the rate of {cases} was lower than in the rest of {whole}.</source>
   <translation>{span} の{cases}の率は、{whole} の他の時期より低くなっています。</translation>
  </message>
  <message>
   <source>EBSMR</source>
   <translation>EBSMR</translation>
  </message>
  <message>
   <source>EBSMR map</source>
   <translation>EBSMR 地図</translation>
  </message>
  <message>
   <source>EUC-JP</source>
   <translation>EUC-JP</translation>
  </message>
  <message>
   <source>Each area gets its number of neighbours and its connected group. An area with none is an island, or has a gap in its border: then allow for gaps in the advanced parameters. The GAL file can be edited and given to other algorithms.</source>
   <translation>各地域に、隣接地域の数と連結グループが付きます。隣接のない地域は島であるか、境界にすき間があります。すき間は詳細パラメータで許容できます。GAL ファイルは編集して他のアルゴリズムに渡せます。</translation>
  </message>
  <message>
   <source>Each area has the same base in all periods. If its people grew, shrank or aged, or a period is shorter or only partly counted, that shows as a change in risk. Give each period its own base if you can, and leave out incomplete periods.</source>
   <translation>各地域の分母が全期間で同じです。人口の増減や高齢化、短い期間や集計途中の期間があると、リスクの変化として現れます。できれば期間ごとの分母を与え、不完全な期間は除いてください。</translation>
  </message>
  <message>
   <source>Each area's total is protected, but not its counts by age. With few age classes, or a class of very few people, a reader who knows the populations may work some of those out from a rate and its limits.</source>
   <translation>保護されるのは各地域の合計で、年齢別の数ではありません。年齢階級が少ないときや、人口がごく少ない階級があるときは、人口を知っている人が率とその区間から一部を逆算できることがあります。</translation>
  </message>
  <message>
   <source>Each area's trend</source>
   <translation>地域別のトレンド</translation>
  </message>
  <message>
   <source>Each band holds the areas whose centres lie in it. Its 95% interval allows for chance alone.</source>
   <translation>各地域は、その中心の位置で距離帯に分けています。95% 区間は偶然変動のみを考慮したものです。</translation>
  </message>
  <message>
   <source>Each centre has the probability that a cluster lies there. Compare the probability of any cluster with its value before the data. The map shows the fitted risk, where 100 is as expected. Use the result only if the run converged: if not, the report says so first. With area effects, each area may differ by a factor of its own, which the map leaves out. Without them every difference in risk takes a centre, so large counts give many.</source>
   <translation>各中心には、そこにクラスターが存在する確率が付きます。クラスターが 1 つ以上存在する確率は、データを見る前の値と比べてください。地図は当てはめたリスクを示し、100 が期待数と同じ水準です。結果は収束した場合にだけ使ってください。収束していなければ、レポートの冒頭に示されます。地域効果を使うと、各地域は固有の倍率で異なることができ、地図はその倍率を含みません。使わない場合はリスクの差をすべて中心で説明するため、件数が多いと多数の中心を検出します。</translation>
  </message>
  <message>
   <source>Each dot is an area. By chance alone, up to 1 in 20 falls outside the 95% limits.</source>
   <translation>各点が 1 地域です。偶然だけでも、最大で 20 地域に 1 つは 95% 管理限界の外に出ます。</translation>
  </message>
  <message>
   <source>Each its own</source>
   <translation>中心ごとに異なる</translation>
  </message>
  <message>
   <source>Each level has a mean of its own, which is not smoothed. The areas of a level with one area or no {cases} are smoothed without this field.</source>
   <translation>水準ごとに平均を求め、その平均は平滑化しません。地域が 1 つだけか{cases}数が 0 の水準の地域は、このフィールドを使わずに平滑化します。</translation>
  </message>
  <message>
   <source>Each limit on size gives its own set of clusters. The Gini index measures how far a set's significant clusters part high rates from low ones. The p-values allow for all windows up to the largest size.</source>
   <translation>大きさの上限ごとに、クラスターの組が 1 つ得られます。ジニ係数は、その組の有意なクラスターが高い率と低い率をどれだけよく分けるかを表します。p 値は、最大の大きさまでのすべてのウィンドウを考慮しています。</translation>
  </message>
  <message>
   <source>Each line joins an area's raw value to its estimate. Small areas move most, as their values say least.</source>
   <translation>各線は、地域の平滑化前の値と推定値を結んでいます。人口の少ない地域ほど情報が少ないため、強く縮約されます。</translation>
  </message>
  <message>
   <source>Each period has its own level</source>
   <translation>期間ごとに水準を合わせる</translation>
  </message>
  <message>
   <source>Each period's expected counts were scaled to its observed total, and a cluster is compared with the rest of the map in the same periods. A rise everywhere at once is therefore not a cluster.</source>
   <translation>各期間の期待数をその期間の観測数の合計に合わせ、クラスターを同じ期間のほかの地域と比較しています。そのため、全地域で一斉に起きた上昇はクラスターとはみなしません。</translation>
  </message>
  <message>
   <source>Each period's rate is of the areas that have one in it. All periods have the same standard.</source>
   <translation>各期間の率は、その期間に率のある地域全体のものです。基準人口はすべての期間で同じです。</translation>
  </message>
  <message>
   <source>Each row is counted as one case. If a column holds counts ({columns}), name it in TABLE_COUNT. If none does, set TABLE_COUNT to 1.</source>
   <translation>各行を 1 件として数えます。件数の列がある場合（{columns}）は、TABLE_COUNT に指定してください。ない場合は、TABLE_COUNT を 1 にしてください。</translation>
  </message>
  <message>
   <source>Each row is one case.</source>
   <translation>1 行を 1 件として数えます。</translation>
  </message>
  <message>
   <source>Each weekday has a level of its own.</source>
   <translation>曜日ごとに水準を設けています。</translation>
  </message>
  <message>
   <source>Each weekday's expected counts were also scaled to its observed total. That takes out the whole map's weekly rhythm, but not an area's own.</source>
   <translation>さらに、曜日ごとの期待数をその曜日の観測数の合計に合わせました。地図全体の曜日による変動は除かれますが、地域に固有の変動は除かれません。</translation>
  </message>
  <message>
   <source>Edit a copy of a model</source>
   <translation>モデルのコピーを編集</translation>
  </message>
  <message>
   <source>Effective number of parameters (pD)</source>
   <translation>有効パラメータ数（pD）</translation>
  </message>
  <message>
   <source>Effective sample size</source>
   <translation>有効サンプルサイズ</translation>
  </message>
  <message>
   <source>Ellipses need two coordinates for each location, and no more.</source>
   <translation>楕円を使うには、各地点の座標がちょうど 2 つでなければなりません。</translation>
  </message>
  <message>
   <source>Elsewhere</source>
   <translation>他の地域</translation>
  </message>
  <message>
   <source>Empirical Bayes SMR (EBSMR)</source>
   <translation>経験ベイズ SMR（EBSMR）</translation>
  </message>
  <message>
   <source>Empirical Bayes proportion</source>
   <translation>割合の経験ベイズ推定</translation>
  </message>
  <message>
   <source>Entries of the neighbours file that are not in the study: {codes}.</source>
   <translation>隣接ファイルにあって解析対象に含まれない地域: {codes}。</translation>
  </message>
  <message>
   <source>Equal</source>
   <translation>等間隔</translation>
  </message>
  <message>
   <source>Equally distant areas compete for the last of the {size} nearest places (MAX_AREAS) around {count} of the areas, such as {name}. The earlier in the coordinate file is taken. FleXScan may take another, so its clusters may differ.</source>
   <translation>{name} など {count} 地域で、近い順に {size} 番目（MAX_AREAS）の地域と同じ距離に別の地域があります。座標ファイルで先にある地域を採ります。FleXScan は別の地域を採ることがあり、クラスターが異なる場合があります。</translation>
  </message>
  <message>
   <source>Estimate</source>
   <translation>推定値</translation>
  </message>
  <message>
   <source>Estimated risk</source>
   <translation>推定リスク</translation>
  </message>
  <message>
   <source>Estimates are proportions from 0 to 1, and so are any class limits you give. Each is drawn towards the typical level, the more so the fewer people the area has. Red is above the overall proportion and blue below it. Nothing is adjusted for age.</source>
   <translation>推定値は 0 から 1 の割合で、階級区分値も同じ単位で指定します。人口の少ない地域ほど、平均的な水準に向けて強く縮約されます。赤は全体の割合より高く、青は低いことを示します。年齢調整は行いません。</translation>
  </message>
  <message>
   <source>Europe, 2013</source>
   <translation>欧州（2013 年）</translation>
  </message>
  <message>
   <source>Event (1) or censored (0), for survival</source>
   <translation>イベント（1）か打ち切り（0）か（生存時間モデル用）</translation>
  </message>
  <message>
   <source>Events</source>
   <translation>イベント数</translation>
  </message>
  <message>
   <source>Every area lies within {distance}; see the bands.</source>
   <translation>すべての地域が {distance} 以内にあります。距離帯別の結果を参照してください。</translation>
  </message>
  <message>
   <source>Every area's 95% interval includes {level}, so none stands out.</source>
   <translation>すべての地域で 95% 区間が基準（{level}）を含んでおり、明らかに高い地域も低い地域もありません。</translation>
  </message>
  <message>
   <source>Every count in “{file}” is zero, so there is nothing to scan.</source>
   <translation>「{file}」の観測数がすべてゼロのため、スキャンできません。</translation>
  </message>
  <message>
   <source>Every level of “{column}” has the same population. If these are the same people, they count {count} times and the rates are too low: choose one level with ROW_FILTER.</source>
   <translation>「{column}」のどの水準も人口が同じです。同じ人々であれば {count} 回数えられ、率が過小になります。ROW_FILTER で 1 つの水準を選んでください。</translation>
  </message>
  <message>
   <source>Every library is already installed.</source>
   <translation>すべてのライブラリがインストール済みです。</translation>
  </message>
  <message>
   <source>Every method is already compiled.</source>
   <translation>すべての手法がコンパイル済みです。</translation>
  </message>
  <message>
   <source>Every reliable rate is {rate}.</source>
   <translation>信頼できる率はすべて {rate} です。</translation>
  </message>
  <message>
   <source>Every survival time is censored, so nothing can be compared. Check that 1 marks an event.</source>
   <translation>すべての生存時間が打ち切りのため、比較できません。1 がイベントを表しているか確認してください。</translation>
  </message>
  <message>
   <source>Everyone has the same value in “{field}”, so no place can differ. Choose another.</source>
   <translation>全員の「{field}」が同じ値のため、地域差は生じません。別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>Evidence</source>
   <translation>根拠の強さ</translation>
  </message>
  <message>
   <source>Excess</source>
   <translation>超過数</translation>
  </message>
  <message>
   <source>Excess at focus {focus}</source>
   <translation>発生源 {focus} での超過リスク</translation>
  </message>
  <message>
   <source>Excess at the peak</source>
   <translation>ピークでの超過リスク</translation>
  </message>
  <message>
   <source>Expected</source>
   <translation>期待数</translation>
  </message>
  <message>
   <source>Expected along the trend</source>
   <translation>トレンドに基づく期待数</translation>
  </message>
  <message>
   <source>Expected at a steady rate</source>
   <translation>率が一定の場合の期待数</translation>
  </message>
  <message>
   <source>Expected cases (this or the population)</source>
   <translation>期待数（人口を指定する場合は省略可）</translation>
  </message>
  <message>
   <source>Expected counts (indirect standardisation)</source>
   <translation>期待数の計算（間接法）</translation>
  </message>
  <message>
   <source>Expected counts are adjusted for covariates, in {count} strata.</source>
   <translation>期待数を共変量で調整します（{count} 層）。</translation>
  </message>
  <message>
   <source>Expected for the weekday</source>
   <translation>曜日で調整した期待数</translation>
  </message>
  <message>
   <source>Expected number</source>
   <translation>期待数</translation>
  </message>
  <message>
   <source>Expected without a cluster</source>
   <translation>クラスターがない場合の期待数</translation>
  </message>
  <message>
   <source>Expected {cases}</source>
   <translation>期待{cases}数</translation>
  </message>
  <message>
   <source>Expected {cases} total {expected} in the {areas} with data. Strata: {strata}.</source>
   <translation>データのある {areas}の期待{cases}数は、合計 {expected} です。層の数は {strata} です。</translation>
  </message>
  <message>
   <source>Expected, adjusted for time</source>
   <translation>期待数（時間変動を調整）</translation>
  </message>
  <message>
   <source>Exponentially</source>
   <translation>指数型</translation>
  </message>
  <message>
   <source>Exposure</source>
   <translation>曝露</translation>
  </message>
  <message>
   <source>Exposure falls with distance</source>
   <translation>距離による曝露の減衰</translation>
  </message>
  <message>
   <source>Exposure map</source>
   <translation>曝露の地図</translation>
  </message>
  <message>
   <source>FROM_DATE and TO_DATE need DATE_COLUMN, and must be in order.</source>
   <translation>FROM_DATE と TO_DATE には DATE_COLUMN が必要です。また、開始日は終了日以前にしてください。</translation>
  </message>
  <message>
   <source>Falling behind is rising faster or falling more slowly than the whole map, whatever the level: the whole map's risk in {period} is {risk}. Brackets hold 95% intervals. “Clear” means that the area's own counts show it too, allowing for the many areas (q ≤ 0.05). “Possible” rests on the model alone, and may be chance; the model can also make an area that was always high seem to fall behind.</source>
   <translation>「後れている」とは、リスクの水準にかかわらず、全体より上昇が速いか低下が遅いことです。{period} の全体のリスクは {risk} です。括弧内は 95% 区間です。「明確」は、多数の地域を調べたことを考慮しても、その地域自身の観測数で裏付けられることを示します（q ≤ 0.05）。「可能性あり」はモデルだけによるもので、偶然かもしれません。また、このモデルでは、常にリスクの高い地域が後れているように見えることがあります。</translation>
  </message>
  <message>
   <source>Falling faster or rising more slowly (p ≤ 0.05)</source>
   <translation>低下が速いか上昇が遅い（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>Falling faster or rising more slowly than elsewhere</source>
   <translation>他の地域より低下が速いか上昇が遅い</translation>
  </message>
  <message>
   <source>Falling faster or rising more slowly, not significant</source>
   <translation>低下が速いか上昇が遅い、有意でない</translation>
  </message>
  <message>
   <source>Feature {ids} of {layer} is not a single point. Give each person one point.</source>
   <translation>{layer} の地物 {ids} は単一の点ではありません。1 人につき 1 点にしてください。</translation>
  </message>
  <message>
   <source>Feature {id} has a value in “{field}” but no code in “{id_field}”. Give it a code.</source>
   <translation>地物 {id} は「{field}」に値がありますが、「{id_field}」にコードがありません。コードを入力してください。</translation>
  </message>
  <message>
   <source>Features</source>
   <translation>地物数</translation>
  </message>
  <message>
   <source>Features with one code (and time)</source>
   <translation>同じコード（と時点）の地物</translation>
  </message>
  <message>
   <source>Features with one code and equal counts count once, though they can't be islets ({count}): {codes}. If each holds only its own {cases}, set REPEATS so that they add up.</source>
   <translation>コードと件数が同じ地物は、離島などの一部分とは考えられませんが、1 回だけ数えます（{count} 件）: {codes}。各地物がそれぞれ別の{cases}を表す場合は、REPEATS を「値を合計する」にしてください。</translation>
  </message>
  <message>
   <source>Features with one code are points, or have one shape, so they are read as a list of cases and add up ({count}): {codes}. If each repeats the area's total, set REPEATS so that they count once.</source>
   <translation>同じコードの地物が点または同一の形状であるため、個票とみなして合計します（{count} 件）: {codes}。各地物が地域全体の値を繰り返している場合は、REPEATS を「1 回だけ数える」にしてください。</translation>
  </message>
  <message>
   <source>Features without a code in “{field}” are left out: {ids}.</source>
   <translation>「{field}」にコードのない地物は除外します: {ids}。</translation>
  </message>
  <message>
   <source>Features without a time in “{field}” are left out, in areas {codes}.</source>
   <translation>「{field}」に時点のない地物は除外します。該当する地域: {codes}。</translation>
  </message>
  <message>
   <source>Features without a value in “{field}” are left out ({count}), in areas {codes}.</source>
   <translation>「{field}」に値のない地物（{count} 件）を除外します。該当する地域は {codes} です。</translation>
  </message>
  <message>
   <source>Few cases are expected near the focus, so the normal approximation is poor. Trust the Monte Carlo p-value.</source>
   <translation>発生源の近くの期待数が少ないため、正規近似は精度が低くなります。モンテカルロ p 値を使ってください。</translation>
  </message>
  <message>
   <source>Fewer METHODS are quicker.</source>
   <translation>METHODS の数を減らすと速くなります。</translation>
  </message>
  <message>
   <source>Fewer scales (SCALES_KM) are quicker.</source>
   <translation>スケール（SCALES_KM）の数を減らすと速くなります。</translation>
  </message>
  <message>
   <source>Fewest cases in a cluster</source>
   <translation>クラスター内の最小観測数</translation>
  </message>
  <message>
   <source>Fewest cases in a cluster of high rates</source>
   <translation>高率のクラスターとする観測数の下限</translation>
  </message>
  <message>
   <source>Fewest people (normal) or events (short survival) in a cluster</source>
   <translation>クラスター内の最小人数（正規）または最小イベント数（短い生存時間）</translation>
  </message>
  <message>
   <source>Fewest periods in a cluster</source>
   <translation>クラスターの最小期間数</translation>
  </message>
  <message>
   <source>Field names</source>
   <translation>フィールド名</translation>
  </message>
  <message>
   <source>Field to group by</source>
   <translation>グループ化するフィールド</translation>
  </message>
  <message>
   <source>Fields in “{file}”</source>
   <translation>「{file}」の項目数</translation>
  </message>
  <message>
   <source>Figures are rounded to these steps. {steps}.</source>
   <translation>数値は次の単位に丸めています。{steps}。</translation>
  </message>
  <message>
   <source>Figures for each area</source>
   <translation>地域別の数値</translation>
  </message>
  <message>
   <source>Filtered out</source>
   <translation>絞り込みで除外</translation>
  </message>
  <message>
   <source>Find by name or code</source>
   <translation>名前またはコードで検索</translation>
  </message>
  <message>
   <source>Finding no cluster there would say little.</source>
   <translation>この場所でクラスターが検出されなくても、存在しないという根拠にはほとんどなりません。</translation>
  </message>
  <message>
   <source>First age</source>
   <translation>対象年齢の下限</translation>
  </message>
  <message>
   <source>Fit the prior by</source>
   <translation>事前分布の推定法</translation>
  </message>
  <message>
   <source>Fitted prior</source>
   <translation>推定された事前分布</translation>
  </message>
  <message>
   <source>Fitted risk map</source>
   <translation>推定リスクの地図</translation>
  </message>
  <message>
   <source>Fitted share</source>
   <translation>推定構成比</translation>
  </message>
  <message>
   <source>Flexible scan</source>
   <translation>フレキシブルスキャン検定</translation>
  </message>
  <message>
   <source>Flexible scan (Tango and Takahashi)</source>
   <translation>フレキシブルスキャン検定（丹後・高橋）</translation>
  </message>
  <message>
   <source>Foci (points, lines or polygons)</source>
   <translation>発生源（ポイント、ライン、ポリゴン）</translation>
  </message>
  <message>
   <source>Foci × areas</source>
   <translation>発生源の数 × 地域数</translation>
  </message>
  <message>
   <source>Focus</source>
   <translation>発生源</translation>
  </message>
  <message>
   <source>Focus (empty for all together)</source>
   <translation>発生源（空欄はすべての合計）</translation>
  </message>
  <message>
   <source>Focus {foci} has an empty geometry. Draw it, or remove the feature.</source>
   <translation>発生源 {foci} のジオメトリが空です。図形を描くか、その地物を削除してください。</translation>
  </message>
  <message>
   <source>Focus {foci} is far from every area: the nearest centre is {km} km away. Check its position and CRS, use a larger scale, or leave it out.</source>
   <translation>発生源 {foci} はどの地域からも遠く、最も近い中心まで {km} km あります。位置と CRS を確認するか、スケールを大きくするか、この発生源を除いてください。</translation>
  </message>
  <message>
   <source>Focused score test</source>
   <translation>発生源周辺のスコア検定</translation>
  </message>
  <message>
   <source>Focused test around a source</source>
   <translation>発生源周辺の集積性の検定（focused test）</translation>
  </message>
  <message>
   <source>Folder of wheels, for a computer that is offline</source>
   <translation>wheel のフォルダ（オフラインのコンピュータ用）</translation>
  </message>
  <message>
   <source>For a local excess, set small scales in SCALES_KM; the dialog opens with 1 to 10.</source>
   <translation>局所的な超過を調べるには、SCALES_KM に小さなスケールを指定してください（ダイアログの初期値は 1～10）。</translation>
  </message>
  <message>
   <source>For a quicker run, lower MAX_AREAS or RESTRICT_ALPHA.</source>
   <translation>実行時間を短くするには、MAX_AREAS または RESTRICT_ALPHA を小さくしてください。</translation>
  </message>
  <message>
   <source>For a quicker run, lower MAX_AREAS or use the restricted statistic (RESTRICTED).</source>
   <translation>実行時間を短くするには、MAX_AREAS を小さくするか、制限付き統計量（RESTRICTED）を使ってください。</translation>
  </message>
  <message>
   <source>For an area whose code joins several with “+”, the rows of those codes are summed.</source>
   <translation>複数のコードを「+」でつないだ地域には、それらのコードの行を合計します。</translation>
  </message>
  <message>
   <source>For cases by age, AGE_CODE names the column of codes in both tables. Clear DEATH_CODE, or give the two columns the same header.</source>
   <translation>観測数が年齢別の場合は、AGE_CODE が両方の表のコードの列を指定します。DEATH_CODE を空にするか、2 つの列の見出しを同じにしてください。</translation>
  </message>
  <message>
   <source>For one deviation</source>
   <translation>1 標準偏差あたり</translation>
  </message>
  <message>
   <source>For the first cluster the project reports the Gumbel approximation ({p}).</source>
   <translation>第 1 クラスターの p 値には、プロジェクトの設定により Gumbel 近似を用いています（{p}）。</translation>
  </message>
  <message>
   <source>Found only in</source>
   <translation>存在する側</translation>
  </message>
  <message>
   <source>Free-form</source>
   <translation>自由形</translation>
  </message>
  <message>
   <source>From (km)</source>
   <translation>距離の下限（km）</translation>
  </message>
  <message>
   <source>From area</source>
   <translation>始点の地域</translation>
  </message>
  <message>
   <source>Funnel plot</source>
   <translation>ファンネルプロット</translation>
  </message>
  <message>
   <source>Further maps</source>
   <translation>その他の地図</translation>
  </message>
  <message>
   <source>GAL file</source>
   <translation>GAL ファイル</translation>
  </message>
  <message>
   <source>Gamma</source>
   <translation>ガンマ分布</translation>
  </message>
  <message>
   <source>Gamma prior's rate</source>
   <translation>ガンマ事前分布の率パラメータ</translation>
  </message>
  <message>
   <source>Gamma prior's shape</source>
   <translation>ガンマ事前分布の形状パラメータ</translation>
  </message>
  <message>
   <source>Gaps that count as a border (m)</source>
   <translation>隣接とみなすすき間（m）</translation>
  </message>
  <message>
   <source>Gaussian</source>
   <translation>ガウス型</translation>
  </message>
  <message>
   <source>Geometric steps (SCALE_STEPS) try smaller scales, from {scale} km.</source>
   <translation>SCALE_STEPS を等比にすると、{scale} km からの小さなスケールも調べられます。</translation>
  </message>
  <message>
   <source>Geometric, from the distance between nearest areas</source>
   <translation>等比（最も近い地域間の距離から）</translation>
  </message>
  <message>
   <source>Gini index</source>
   <translation>ジニ係数</translation>
  </message>
  <message>
   <source>Give a DataFrame or the path of a table, not {kind}.</source>
   <translation>{kind} ではなく、DataFrame か表のパスを指定してください。</translation>
  </message>
  <message>
   <source>Give a GeoDataFrame or the path of a layer, not {kind}.</source>
   <translation>{kind} ではなく、GeoDataFrame かレイヤのパスを指定してください。</translation>
  </message>
  <message>
   <source>Give a field to group by, or a table from old codes to new. With a date column the table is a history, and chains of mergers are followed. Where an area was split, its successors are pooled under a code joined by +. Sum counts only, never rates. The log accounts for every total.</source>
   <translation>グループ化するフィールドか、新旧コードの対応表を与えます。日付の列があれば、表を履歴とみなして合併を順にたどります。分割された地域の移行先は、+ でつないだコードにまとめます。合計してよいのは件数だけで、率は合計できません。合計の内訳はログに示されます。</translation>
  </message>
  <message>
   <source>Give a libpysal Graph, a sparse matrix or a GAL file as graph, not {kind}.</source>
   <translation>graph には {kind} ではなく、libpysal の Graph、疎行列、GAL ファイルのいずれかを指定してください。</translation>
  </message>
  <message>
   <source>Give a list with one row for each case, rows with a count, a table with one column for each date, or a layer of points. An area without cases gets 0. Read the log: it says what was left out, and why. Without times the result is ready for the SMR, and with them for the space-time scan, whose time is “period”.</source>
   <translation>1 行 1 件の個票、件数の列がある表、日付ごとに列がある表、またはポイントのレイヤを指定します。該当する行のない地域は 0 になります。除外したデータとその理由は、ログで確認してください。結果は、時点がなければ SMR に、あれば時空間スキャン検定（時点は「period」）にそのまま使えます。</translation>
  </message>
  <message>
   <source>Give a table with one row for each area and stratum, or one with a column of population for each age class. The rates come from its own cases, from a table of cases (counts, or one row for each case), or from outside. With the study's own rates, the expected counts add up to the observed ones. The log and the report account for every row. The result is ready for the SMR.</source>
   <translation>地域と層ごとに 1 行の表、または年齢階級ごとに人口の列がある表を指定します。基準率は、同じ表の観測数、別の観測数の表（集計表または個票）、外部の基準集団のいずれかから求めます。対象地域全体を基準集団とすると、期待数の合計は観測数の合計と一致します。各行の扱いはログとレポートに示します。結果はそのまま SMR の計算に使えます。</translation>
  </message>
  <message>
   <source>Give at least one value in RISKS, and choose at least one of METHODS.</source>
   <translation>RISKS に値を 1 つ以上指定し、METHODS を 1 つ以上選んでください。</translation>
  </message>
  <message>
   <source>Give cases and people by area, year and age class, in one table or two. This model works out age-adjusted rates, smooths the risk over space and time, and maps each area's trend. Quote the rates, and compare small areas by the smoothed risk, where 100 is the whole map over all the years. With a history of mergers, the boundaries and the rows under old codes are first put into today's areas. A year that can't be put together is left empty, with a warning.</source>
   <translation>地域別・年次別・年齢階級別の観測数と人口を、1 つまたは 2 つの表で指定します。このモデルは年齢調整率を求め、リスクを空間と時間について平滑化し、各地域のトレンドを地図にします。数値の引用には年齢調整率を、小地域の比較には平滑化したリスク（100 が全期間の対象地域全体と同じ水準）を使ってください。合併の履歴を指定すると、境界と旧コードの行を先に現在の地域にまとめます。まとめられない年は欠測値とし、警告します。</translation>
  </message>
  <message>
   <source>Give controls, or polygons with expected counts or population. Each centre has the probability that a cluster lies there. Controls must not share the cause that you suspect. The outputs show the cases' addresses, so take care in sharing them. Use the result only if the run converged.</source>
   <translation>対照か、期待数または人口を持つポリゴンを与えます。各中心には、そこにクラスターが存在する確率が付きます。対照には、疑われる原因と関係のない疾病を選んでください。出力には症例の住所が示されるため、共有には注意が必要です。結果は収束した場合にだけ使ってください。</translation>
  </message>
  <message>
   <source>Give either CONTROLS or BACKGROUND.</source>
   <translation>CONTROLS と BACKGROUND のどちらか一方を指定してください。</translation>
  </message>
  <message>
   <source>Give either GROUP_FIELD, or TABLE with ID_FIELD, FROM_COLUMN and TO_COLUMN.</source>
   <translation>GROUP_FIELD を指定するか、TABLE を ID_FIELD、FROM_COLUMN、TO_COLUMN とともに指定してください。</translation>
  </message>
  <message>
   <source>Give either graph or neighbours_file, not both.</source>
   <translation>graph と neighbours_file は、どちらか一方だけを指定してください。</translation>
  </message>
  <message>
   <source>Give exactly one of FOCI, FOCUS_CODES and EXPOSURE_FIELD.</source>
   <translation>FOCI、FOCUS_CODES、EXPOSURE_FIELD のうち、どれか 1 つだけを指定してください。</translation>
  </message>
  <message>
   <source>Give one feature for each area and period, or one point for each case with the permutation model. That model needs no population, but mistakes local growth in population for a cluster. The Poisson model also finds areas that are always high. Give each period its own level, or it mistakes a trend or a season over the whole map for a cluster. The binomial model is for cases among visits or tests. With daily counts, the other two can adjust for the day of the week. The temporal controller shows each cluster while it lasts.</source>
   <translation>地域と期間の組ごとに 1 つの地物を指定します。並べ替えモデルでは、症例ごとに 1 つの点でもかまいません。並べ替えモデルは人口を必要としませんが、局所的な人口の増加をクラスターと取り違えます。ポアソンモデルは、常に高い地域も検出します。期間ごとの水準を調整しないと、地図全体のトレンドや季節変動をクラスターと取り違えます。二項モデルは、受診数や検査数のうちの観測数に使います。日ごとのデータでは、ポアソンモデルと並べ替えモデルで曜日を調整できます。時系列コントローラでは、各クラスターがその期間だけ表示されます。</translation>
  </message>
  <message>
   <source>Give one feature for each area and period, with expected counts from one set of rates for all periods. Play the risk map with the temporal controller; 100 is as expected. Trends are in per cent a year for dates and years, and else a period. An area that falls behind the whole map may still be improving. Use the result only if the run converged: if not, the report says so first.</source>
   <translation>地域と期間ごとに 1 つの地物を用意し、期待数は全期間で共通の率から計算してください。リスクの地図は時系列コントローラで再生できます（100 が期待数と同じ水準）。トレンドは、日付や年なら 1 年あたり、それ以外は 1 期間あたりの % です。全体より後れている地域でも、改善していることがあります。結果は収束した場合にだけ使ってください。収束しなかった場合は、レポートの冒頭に示します。</translation>
  </message>
  <message>
   <source>Give one feature for each area and period. The scan compares trends, not levels: a cluster that rises faster may still have a low rate, and one that falls more slowly is found too. Use expected counts adjusted for age with one set of rates for all periods, or it finds the areas that age fastest.</source>
   <translation>地域と期間ごとに 1 つの地物を与えてください。比べるのは水準ではなくトレンドです。上昇が速くても率は低いことがあり、低下が遅い地域も検出されます。全期間で共通の基準率で年齢調整した期待数を使ってください。そうしないと高齢化の速い地域が検出されます。</translation>
  </message>
  <message>
   <source>Give one feature for each person, or a count of the people who share a value. The scan compares these people with one another, so it needs no population, and does not tell where disease is common. Nothing is adjusted for age: short survival may only show where patients are older. The results show individuals, and are not for the public.</source>
   <translation>1 人につき 1 つの地物を用意するか、同じ値を持つ人の人数を指定してください。対象者どうしを比較するため人口は不要ですが、疾病の多い地域はわかりません。年齢は調整しないため、短い生存時間は患者が高齢であることを示すだけかもしれません。結果には個人が表示されるため、公表には適しません。</translation>
  </message>
  <message>
   <source>Give one row for each period, or for each area and period. Areas are added together and need no shapes, so the result says when, and not where. Read the series in the report first: a gradual rise, a season or a change in reporting also gives a significant run.</source>
   <translation>期間ごと、または地域と期間ごとに 1 行を与えてください。地域は合計され、図形は不要です。結果が示すのは時期であり、場所ではありません。まずレポートの時系列を見てください。緩やかな上昇、季節変動、報告の変化でも有意になります。</translation>
  </message>
  <message>
   <source>Given how much all the areas differ, this cluster is not unusual.</source>
   <translation>ただし、地域間のばらつきの大きさを考えると、このクラスターは珍しいものではありません。</translation>
  </message>
  <message>
   <source>Go to a cluster</source>
   <translation>クラスターへ移動</translation>
  </message>
  <message>
   <source>Grid points</source>
   <translation>グリッド点の数</translation>
  </message>
  <message>
   <source>Group dates by</source>
   <translation>日付をまとめる単位</translation>
  </message>
  <message>
   <source>Gumbel p-value</source>
   <translation>Gumbel p 値</translation>
  </message>
  <message>
   <source>HIDE_BELOW is 0, so nothing is withheld. The files show every count, however small.</source>
   <translation>HIDE_BELOW が 0 のため、何も秘匿しません。どれほど小さな数もファイルに含まれます。</translation>
  </message>
  <message>
   <source>HIDE_BELOW is {value}. Give a whole number.</source>
   <translation>HIDE_BELOW が {value} です。整数を指定してください。</translation>
  </message>
  <message>
   <source>HIDE_BELOW is {value}. Give at least 3, or 0 to withhold nothing.</source>
   <translation>HIDE_BELOW が {value} です。3 以上にするか、何も秘匿しない場合は 0 にしてください。</translation>
  </message>
  <message>
   <source>Half the long axis (km)</source>
   <translation>長半径（km）</translation>
  </message>
  <message>
   <source>Half the short axis (km)</source>
   <translation>短半径（km）</translation>
  </message>
  <message>
   <source>Height of step {number}</source>
   <translation>段 {number} の高さ</translation>
  </message>
  <message>
   <source>Held in a total that is used</source>
   <translation>使用した総数の内訳</translation>
  </message>
  <message>
   <source>High</source>
   <translation>高率</translation>
  </message>
  <message>
   <source>High and low rates</source>
   <translation>高率と低率</translation>
  </message>
  <message>
   <source>High as a single test (p ≤ 0.05)</source>
   <translation>単独の検定で高い（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>High or low</source>
   <translation>高率・低率の別</translation>
  </message>
  <message>
   <source>High rates</source>
   <translation>高率</translation>
  </message>
  <message>
   <source>High rates counted only from a relative risk of {risk} (MIN_RISK), so a milder excess may reach farther.</source>
   <translation>高率のウィンドウは相対リスク {risk} 以上（MIN_RISK）に限ったため、より軽度の超過はさらに広がっている可能性があります。</translation>
  </message>
  <message>
   <source>High values</source>
   <translation>高い値</translation>
  </message>
  <message>
   <source>High values, or short survival</source>
   <translation>高い値、または短い生存時間</translation>
  </message>
  <message>
   <source>High, allowing for many tests (q ≤ 0.05)</source>
   <translation>多重性を考慮しても高い（q ≤ 0.05）</translation>
  </message>
  <message>
   <source>High, not significant</source>
   <translation>高率、有意でない</translation>
  </message>
  <message>
   <source>High, significant (p ≤ 0.05)</source>
   <translation>高率、有意（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>Highest log likelihood ratio</source>
   <translation>最大対数尤度比</translation>
  </message>
  <message>
   <source>History of mergers, for rows under old codes</source>
   <translation>合併の履歴（旧コードの行がある場合）</translation>
  </message>
  <message>
   <source>How do I get the numbers in a downloaded CSV or Excel file onto my map?</source>
   <translation>ダウンロードした CSV や Excel の数値を地図に載せるには、どうすればよいか。</translation>
  </message>
  <message>
   <source>How do I give a result to the public without disclosing small counts?</source>
   <translation>小さな数を開示せずに、結果を一般に公表するにはどうすればよいか。</translation>
  </message>
  <message>
   <source>How do I hand on several reports as one file?</source>
   <translation>複数のレポートを 1 つのファイルにまとめるには、どうすればよいか。</translation>
  </message>
  <message>
   <source>How do I put a result on a page, as a PDF or a PNG?</source>
   <translation>結果を 1 ページの PDF や PNG にするには、どうすればよいか。</translation>
  </message>
  <message>
   <source>How do I run FleXScan's files as they are?</source>
   <translation>FleXScan のファイルをそのまま実行するには？</translation>
  </message>
  <message>
   <source>How do I run a SaTScan project as it is?</source>
   <translation>SaTScan のプロジェクトをそのまま実行するにはどうするか。</translation>
  </message>
  <message>
   <source>How far outside the region a centre may lie (km)</source>
   <translation>対象地域の外に中心を置ける距離（km）</translation>
  </message>
  <message>
   <source>How many cases has each area, compared with the number expected?</source>
   <translation>各地域の観測数は、期待数と比べてどの程度か。</translation>
  </message>
  <message>
   <source>How many cases has each area, in all or in each day, week, month or year?</source>
   <translation>各地域の件数は、全期間で、または日・週・月・年ごとにいくつか。</translation>
  </message>
  <message>
   <source>How many cases would each area have, given the ages and sexes of its people?</source>
   <translation>住民の性・年齢構成から見込まれる各地域の期待数はいくつか。</translation>
  </message>
  <message>
   <source>How many clusters are there, where, how wide, and how sure can we be?</source>
   <translation>クラスターはいくつあり、どこに、どの程度の広がりを持つか。それはどの程度確かか。</translation>
  </message>
  <message>
   <source>How often each area is pointed at</source>
   <translation>各地域が検出される頻度</translation>
  </message>
  <message>
   <source>How sure the figures are</source>
   <translation>数値の確かさ</translation>
  </message>
  <message>
   <source>How the methods compare</source>
   <translation>手法間の比較</translation>
  </message>
  <message>
   <source>How to read the map</source>
   <translation>地図の見方</translation>
  </message>
  <message>
   <source>How to read the result</source>
   <translation>結果の読み方</translation>
  </message>
  <message>
   <source>ID_FIELD is a field of INPUT. Choose that layer, or leave both empty.</source>
   <translation>ID_FIELD は INPUT のフィールドです。レイヤを選ぶか、両方を空欄にしてください。</translation>
  </message>
  <message>
   <source>ISO weeks</source>
   <translation>ISO 週</translation>
  </message>
  <message>
   <source>If there were a cluster at this place, how often would each method find it?</source>
   <translation>この場所にクラスターがあるとしたら、各手法はどの程度の確率で検出できるか。</translation>
  </message>
  <message>
   <source>If this is a CSV file, give its delimiter in the project's source settings.</source>
   <translation>CSV ファイルであれば、プロジェクトのソース設定で区切り文字を指定してください。</translation>
  </message>
  <message>
   <source>If this line is a header, remove it or say so in the project's source settings.</source>
   <translation>この行が見出しであれば、削除するか、プロジェクトのソース設定でそう指定してください。</translation>
  </message>
  <message>
   <source>If this line is a header, remove it.</source>
   <translation>この行が見出しであれば、削除してください。</translation>
  </message>
  <message>
   <source>In a cluster of high rates</source>
   <translation>率の高いクラスター内</translation>
  </message>
  <message>
   <source>In a cluster of low rates</source>
   <translation>率の低いクラスター内</translation>
  </message>
  <message>
   <source>In all</source>
   <translation>合計</translation>
  </message>
  <message>
   <source>In all, {cases} total {observed} against {expected} expected.</source>
   <translation>全体の{cases}数は {observed}、期待数は {expected} です。</translation>
  </message>
  <message>
   <source>In all, {count} clusters are significant.</source>
   <translation>有意なクラスターは全部で {count} 個です。</translation>
  </message>
  <message>
   <source>In area {codes}, “{field}” is not the count from which the result was computed. Run the method again.</source>
   <translation>地域 {codes} の「{field}」は、結果の計算に使われた数と異なります。手法をもう一度実行してください。</translation>
  </message>
  <message>
   <source>In brief</source>
   <translation>概要</translation>
  </message>
  <message>
   <source>In every area “{observed}” is either zero or all of “{field}”, so no beta prior fits. Check the two fields, or merge areas into larger ones.</source>
   <translation>すべての地域で「{observed}」が 0 または「{field}」と同数のため、ベータ事前分布を当てはめられません。2 つのフィールドを確認するか、地域をより大きな単位に統合してください。</translation>
  </message>
  <message>
   <source>In no cluster shown</source>
   <translation>表示されたクラスターの外</translation>
  </message>
  <message>
   <source>In no significant cluster</source>
   <translation>有意なクラスターの外</translation>
  </message>
  <message>
   <source>In or near</source>
   <translation>所在地域（付近を含む）</translation>
  </message>
  <message>
   <source>In order of the interval's lower limit, with unreliable rates last: those from fewer than {count} {cases}, or with nobody in an age class.</source>
   <translation>区間の下限の順です。信頼性の低い率（{cases}数が {count} 未満、または人口 0 の年齢階級があるもの）は最後に並べています。</translation>
  </message>
  <message>
   <source>In order of the interval's lower limit. Some area always comes first, even when all risks are equal.</source>
   <translation>区間の下限が高い順です。リスクがすべて等しくても、必ずどこかの地域が 1 位になります。</translation>
  </message>
  <message>
   <source>In order of the interval's nearer limit. Some area always comes first, even when all are alike.</source>
   <translation>区間の限界のうち、全体の水準に近い側の値の順です。地域差がなくても、いずれかの地域が必ず先頭になります。</translation>
  </message>
  <message>
   <source>In row {line} of “{path}”, the total ({what}) is {theirs}, but its parts add up to {ours}. Some of them overlap. Remove those, or choose the rows with ROW_FILTER.</source>
   <translation>「{path}」の {line} 行目の合計（{what}）は {theirs} ですが、内訳の和は {ours} です。内訳に重複があります。重複を削除するか、ROW_FILTER で行を選んでください。</translation>
  </message>
  <message>
   <source>In some rows the name in “{column}” is another area's, and the code was trusted: {rows}. Check them.</source>
   <translation>一部の行では「{column}」の名称が別の地域のものですが、コードを優先しました: {rows}。確認してください。</translation>
  </message>
  <message>
   <source>In the areas within that radius, {comparison}.</source>
   <translation>この半径内の地域では、{comparison} です。</translation>
  </message>
  <message>
   <source>In the most exposed area ({area})</source>
   <translation>曝露が最大の地域（{area}）</translation>
  </message>
  <message>
   <source>In the strongest cluster shown ({place}), {cases} number {observed} against {expected} expected.</source>
   <translation>示した中で最も強いクラスター（{place}）の{cases}数は {observed} で、期待数は {expected} です。</translation>
  </message>
  <message>
   <source>In the table</source>
   <translation>表の記載</translation>
  </message>
  <message>
   <source>In the {areas} with a reliable figure, the age-adjusted rate runs from {low} to {high} per {per} people.</source>
   <translation>信頼できる数値がある {areas}では、年齢調整率は人口 {per} 人あたり {low} から {high} です。</translation>
  </message>
  <message>
   <source>In the {areas} with figures, the ratio runs from {low} to {high}, where {scale} is as expected.</source>
   <translation>数値を示した {areas}では、比は {low} から {high} です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>In the {areas} with figures, the smoothed proportion runs from {low} to {high}.</source>
   <translation>数値を示した {areas}では、平滑化した割合は {low} から {high} です。</translation>
  </message>
  <message>
   <source>In the {areas} with figures, the smoothed ratio runs from {low} to {high}, where {scale} is as expected.</source>
   <translation>数値を示した {areas}では、平滑化した比は {low} から {high} です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>In the {count} most exposed areas</source>
   <translation>曝露の大きい上位 {count} 地域</translation>
  </message>
  <message>
   <source>In time alone</source>
   <translation>時間のみのクラスター</translation>
  </message>
  <message>
   <source>In {count} of them the whole 95% interval is above it.</source>
   <translation>そのうち {count} 地域では、95% 区間の下限もこの比を上回っています。</translation>
  </message>
  <message>
   <source>In {period}, the overall rate of the same areas was {rate} ({low} to {high}).</source>
   <translation>{period} には、同じ地域全体の率は {rate}（{low}〜{high}）でした。</translation>
  </message>
  <message>
   <source>In {place}, risk against the whole map's moved by {size} (95% interval {interval}), and was {risk} in {period}, where {scale} is as expected.</source>
   <translation>{place}では、全体に対するリスクの比が{size}（95% 区間 {interval}）変化し、{period} のリスクは {risk} です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>In {place}, risk still {change}, but more slowly, to {risk} in {period}.</source>
   <translation>{place}でもリスクは{change}が、全体より緩やかで、{period} は {risk} です。</translation>
  </message>
  <message>
   <source>In {place}, risk {change}, and was {risk} in {period}.</source>
   <translation>{place}のリスクは{change}。{period} は {risk} です。</translation>
  </message>
  <message>
   <source>In {where}, all {count} {cases} fall in the first period or all in the last.</source>
   <translation>{where} では、{count} 件の{cases}がすべて最初の期間、またはすべて最後の期間にあります。</translation>
  </message>
  <message>
   <source>In {where}, survival is {side}: events number {events} (people: {n_in}), against {expected} expected from their time at risk at the whole map's rate.</source>
   <translation>{where}では、生存時間が{side}なっています。イベント数は {events}（{n_in} 人中）で、観察時間と対象地域全体の発生率から求めた期待数は {expected} です。</translation>
  </message>
  <message>
   <source>In {where}, the rate of {cases} is {side}, but not clearly by more than areas ordinarily differ.</source>
   <translation>{where}では、{cases}の頻度が{side}なっていますが、通常の地域間のばらつきを明らかに超えるとはいえません。</translation>
  </message>
  <message>
   <source>In {where}, the rate of {cases} is {side}, by more than areas ordinarily differ.</source>
   <translation>{where}では、{cases}の頻度が{side}、その差は通常の地域間のばらつきを超えています。</translation>
  </message>
  <message>
   <source>In {where}, the rate of {cases} is {side}.</source>
   <translation>{where}では、{cases}の頻度が{side}なっています。</translation>
  </message>
  <message>
   <source>In {where}, “{field}” is {side}: its mean is {inside} (people: {n_in}), against {outside} {rest} (people: {n_out}).</source>
   <translation>{where}では、「{field}」が{side}なっています。平均は {inside}（{n_in} 人）で、{rest}では {outside}（{n_out} 人）です。</translation>
  </message>
  <message>
   <source>In {where}, “{field}” {side}. The widest gap is in {category}: {inside}% there (people: {n_in}), against {outside}% {rest} (people: {n_out}).</source>
   <translation>{where}では、「{field}」{side}。差が最も大きいのは{category}で、クラスター内では {inside}%（{n_in} 人）、{rest}では {outside}%（{n_out} 人）です。</translation>
  </message>
  <message>
   <source>In “{column}”, it is unclear whether a comma or a point marks decimals ({values}). Set DECIMAL.</source>
   <translation>「{column}」では、カンマとピリオドのどちらが小数点か判別できません（{values}）。DECIMAL を指定してください。</translation>
  </message>
  <message>
   <source>In “{column}”, numbers are used without their flags or footnotes: {flags}. See the table's notes for what these mean.</source>
   <translation>「{column}」では、次のフラグや注記号を除いて数値を使います：{flags}。意味は表の注記で確認してください。</translation>
  </message>
  <message>
   <source>In “{column}”, the point in “{value}” is read as a decimal point. If it marks thousands, set DECIMAL to comma.</source>
   <translation>「{column}」の「{value}」のピリオドは小数点として読みます。桁区切りであれば、DECIMAL をカンマに設定してください。</translation>
  </message>
  <message>
   <source>In “{column}”, the total “{label}” is used.</source>
   <translation>「{column}」では合計「{label}」を使います。</translation>
  </message>
  <message>
   <source>In “{column}”, these are read as numbers, but may be codes for a missing value: {marks}. If so, empty those cells.</source>
   <translation>「{column}」の次の値は数値として読みますが、欠測値を表すコードかもしれません：{marks}。その場合はセルを空にしてください。</translation>
  </message>
  <message>
   <source>In “{column}”, these marks are read as missing: {marks}.</source>
   <translation>「{column}」では、次の記号を欠測値として読みます：{marks}。</translation>
  </message>
  <message>
   <source>In “{column}”, these repeat other rows: {labels}.</source>
   <translation>「{column}」の次の行は、他の行と重複します: {labels}。</translation>
  </message>
  <message>
   <source>In “{column}”, these stand in place of numbers and are read as missing: {marks}. If one means zero, replace it with 0.</source>
   <translation>「{column}」では、数値の代わりに書かれた次の語を欠測値として読みます：{marks}。ゼロを意味する場合は 0 に置き換えてください。</translation>
  </message>
  <message>
   <source>In “{file}”, missing values of {names} become 0.</source>
   <translation>「{file}」では、{names} の欠測値が 0 になります。</translation>
  </message>
  <message>
   <source>In “{file}”, text in {names} is cut at {count} bytes. A .gpkg file would keep it whole.</source>
   <translation>「{file}」では、{names} のテキストが {count} バイトで切れます。.gpkg ファイルならすべて残ります。</translation>
  </message>
  <message>
   <source>In “{file}”, these areas list themselves, or a neighbour twice: {names}. The repeats are ignored; check that no other name was meant.</source>
   <translation>「{file}」で、次の地域の行に自身の名前か、同じ隣接地域が重ねて書かれています: {names}。重複は無視します。別の名前の書き誤りでないか確認してください。</translation>
  </message>
  <message>
   <source>In “{path}”, an area's rows differ in “{column}” ({labels}), and these may not be parts of one count. Choose one with ROW_FILTER, as {first}. To add several up, list each, as {first}, {second}. If they are times, name the column in TABLE_TIME.</source>
   <translation>「{path}」では、同じ地域の行が「{column}」（{labels}）で分かれていますが、1 つの件数の内訳とは限りません。ROW_FILTER で {first} のように 1 つ選んでください。複数を合計するには、{first}, {second} のようにすべて並べてください。時点の列であれば、TABLE_TIME に指定してください。</translation>
  </message>
  <message>
   <source>In “{path}”, several rows share an area and a stratum, and are summed over “{column}” ({labels}). A filter of rows can choose among them.</source>
   <translation>「{path}」には地域と層が同じ行が複数あり、「{column}」（{labels}）について合計します。行の絞り込みで選ぶこともできます。</translation>
  </message>
  <message>
   <source>In “{path}”, the column “{column}” stands among the age classes, but its ages are not understood. Head it like 0-4, 85+ or “unknown”, or remove it.</source>
   <translation>「{path}」の列「{column}」は年齢階級の列と並んでいますが、年齢を読み取れません。見出しを 0-4、85+、「不詳」のように直すか、列を削除してください。</translation>
  </message>
  <message>
   <source>In “{path}”, the parts fall short of the total ({what}) by {amount}, in rows {lines}. What is withheld or in no class is not counted.</source>
   <translation>「{path}」の {lines} 行目で、内訳の和が合計（{what}）より {amount} 少なくなっています。秘匿された分や、どの階級にも入らない分は数えません。</translation>
  </message>
  <message>
   <source>In “{path}”, the population is summed over “{column}” ({labels}), and so is person-years. That is right only if the {cases} cover the same periods. If not, choose one with ROW_FILTER.</source>
   <translation>「{path}」の人口は「{column}」（{labels}）について合計されるため、人年になります。これが正しいのは、{cases}数も同じ期間のものである場合だけです。そうでなければ、ROW_FILTER で期間を 1 つ選んでください。</translation>
  </message>
  <message>
   <source>In “{path}”, the rows with “{label}” in “{column}”, such as row {line}, may be totals or copies of other rows, and the counts can't settle it. Choose the rows to count with ROW_FILTER, or label the totals “Total”.</source>
   <translation>「{path}」で「{column}」が「{label}」の行（{line} 行目など）は、他の行の合計または複製の可能性がありますが、数値からは判断できません。ROW_FILTER で数える行を選ぶか、合計の行のラベルを「総数」にしてください。</translation>
  </message>
  <message>
   <source>Independent effects</source>
   <translation>独立な変量効果</translation>
  </message>
  <message>
   <source>Inhibition of close centres (Strauss γ; 1 is none)</source>
   <translation>近接する中心の抑制（Strauss の γ、1 は抑制なし）</translation>
  </message>
  <message>
   <source>Inside (%)</source>
   <translation>クラスター内（%）</translation>
  </message>
  <message>
   <source>Install missing libraries</source>
   <translation>不足しているライブラリのインストール</translation>
  </message>
  <message>
   <source>Installing {libraries}. This may take a few minutes.</source>
   <translation>{libraries} をインストールしています。数分かかることがあります。</translation>
  </message>
  <message>
   <source>Installs the Python libraries that the plugin needs and QGIS lacks, such as numba and shapely 2. They go into your QGIS profile, so you need no administrator rights, and QGIS's own files stay as they are.</source>
   <translation>numba や shapely 2 など、プラグインに必要で QGIS に含まれていない Python ライブラリをインストールします。QGIS のプロファイル内にインストールするため、管理者権限は不要で、QGIS 本体のファイルも変更しません。</translation>
  </message>
  <message>
   <source>Install…</source>
   <translation>インストール…</translation>
  </message>
  <message>
   <source>Intercept (log risk)</source>
   <translation>切片（対数リスク）</translation>
  </message>
  <message>
   <source>Interpolated between the risks tried, so try more near it for a closer figure.</source>
   <translation>調べたリスクの間を補間した値です。より正確に求めるには、その付近のリスクを追加してください。</translation>
  </message>
  <message>
   <source>Into which levels of risk do the areas fall, if the data choose the levels?</source>
   <translation>リスクの水準をデータから推定すると、各地域はどの水準に分類されるか。</translation>
  </message>
  <message>
   <source>Into which regions of even risk does the map fall, and where does the risk jump?</source>
   <translation>対象地域は、リスクが一様な区域にどう分かれるか。リスクはどこで急変するか。</translation>
  </message>
  <message>
   <source>Intrinsic CAR</source>
   <translation>Intrinsic CAR</translation>
  </message>
  <message>
   <source>Invalid shapes were repaired for the computation: {codes}.</source>
   <translation>不正な図形を計算用に修復しました: {codes}。</translation>
  </message>
  <message>
   <source>Is the risk raised near a suspected source, such as an incinerator or a road?</source>
   <translation>ごみ焼却施設や道路など、疑われる発生源の周辺でリスクは高いか。</translation>
  </message>
  <message>
   <source>Is there a cluster of any connected shape, such as along a river, a coast or a road?</source>
   <translation>川、海岸、道路沿いなど、円形に限らない形のクラスターはあるか。</translation>
  </message>
  <message>
   <source>Is there a compact group of areas with more cases than chance explains, and where?</source>
   <translation>偶然では説明できないほど観測数の多い、まとまった地域はあるか。あるとすればどこか。</translation>
  </message>
  <message>
   <source>Islands</source>
   <translation>孤立地域</translation>
  </message>
  <message>
   <source>Islands, which touch no other area ({count}): {codes}.</source>
   <translation>他のどの地域とも接していない孤立地域（{count} 地域）: {codes}。</translation>
  </message>
  <message>
   <source>It can't show a cause. Areas differ in income, smoking, work, screening and how illness is recorded, and people move between them.</source>
   <translation>原因は分かりません。所得、喫煙、職業、検診、病気の記録の仕方は地域によって異なり、人は地域の間を移動します。</translation>
  </message>
  <message>
   <source>It can't tell your own risk. A figure is for a whole area, and the people within it differ.</source>
   <translation>あなた自身のリスクは分かりません。数値は地域全体のもので、同じ地域でも人によって異なります。</translation>
  </message>
  <message>
   <source>It could mean {one}, or {other}.</source>
   <translation>{one} とも {other} とも読めます。</translation>
  </message>
  <message>
   <source>It is at or near the size limit ({setting}), so it may reach farther.</source>
   <translation>このクラスターは大きさの上限（{setting}）に達しているか、それに近いため、実際にはさらに広い可能性があります。</translation>
  </message>
  <message>
   <source>It is less precise than PrecisionCaseTimes says. Complete it, or change that setting.</source>
   <translation>PrecisionCaseTimes の指定より粗い日付です。日付を補うか、この設定を変えてください。</translation>
  </message>
  <message>
   <source>It is one of {count} centres that are more likely than not.</source>
   <translation>存在する確率が 0.5 以上の中心は、これを含めて {count} 個あります。</translation>
  </message>
  <message>
   <source>It is one of {count} centres that are more likely than not: so many may only mean that the risk varies all over the map.</source>
   <translation>存在する確率が 0.5 以上の中心は、これを含めて {count} 個あります。これほど多い場合は、リスクが対象地域全体でばらついているだけかもしれません。</translation>
  </message>
  <message>
   <source>It is the rate that the area would have if its people had the ages of a standard population. Give cases and people by age class, as for the expected counts. Other strata, such as sex, are summed. Rates compare only if their standard and their ages are the same: Japan's vital statistics use the 2015 model population from 2020, and the 1985 one before. A rate from fewer than 20 cases is unreliable, and is hatched on the map. Where many are, map the empirical Bayes SMR instead.</source>
   <translation>地域の年齢構成が基準人口と同じだとした場合の率です。期待数の計算と同じように、年齢階級別の観測数と人口を指定してください。性別などのほかの層は合計します。比較できるのは、基準人口と対象年齢が同じ率だけです。日本の人口動態統計は 2020 年から平成 27 年モデル人口を、それ以前は昭和 60 年モデル人口を用いています。観測数が 20 未満の率は信頼性が低く、地図では網掛けになります。そのような地域が多い場合は、経験ベイズ SMR を地図にしてください。</translation>
  </message>
  <message>
   <source>It is unclear which column of “{path}” counts the {cases}: {columns}. Name it in TABLE_CASES. If each row is one case, add a column of ones and name that.</source>
   <translation>「{path}」のどの列が{cases}数か判断できません: {columns}。TABLE_CASES で指定してください。1 行が 1 件の個票の場合は、値が 1 の列を追加して、その列を指定してください。</translation>
  </message>
  <message>
   <source>It is unclear which column of “{path}” holds the standard: {columns}. Name it in STANDARD_POPULATION.</source>
   <translation>「{path}」のどの列が基準人口か判断できません：{columns}。STANDARD_POPULATION で指定してください。</translation>
  </message>
  <message>
   <source>It lasts to the end of the data, and may not be over.</source>
   <translation>データの最後まで続いており、終わっていない可能性があります。</translation>
  </message>
  <message>
   <source>It may have begun before the data do.</source>
   <translation>データの開始より前に始まっていた可能性があります。</translation>
  </message>
  <message>
   <source>It means {one}, but “{value}” means {other}. Write all dates in one way, such as 2024-03-31.</source>
   <translation>この値は {one} ですが、「{value}」は {other} です。日付はすべて 2024-03-31 のような同じ形式で書いてください。</translation>
  </message>
  <message>
   <source>It must lie between {low} and {high}.</source>
   <translation>{low} から {high} の範囲でなければなりません。</translation>
  </message>
  <message>
   <source>It peaks at about {time}.</source>
   <translation>ピークの時期は {time} ごろです。</translation>
  </message>
  <message>
   <source>Its areas' estimates</source>
   <translation>所属地域の推定値</translation>
  </message>
  <message>
   <source>Its columns of old code, new code and date (comma-separated)</source>
   <translation>履歴の旧コード、新コード、日付の列（カンマ区切り）</translation>
  </message>
  <message>
   <source>Its log10</source>
   <translation>その常用対数</translation>
  </message>
  <message>
   <source>Its window is an ellipse {ratio} times as long as it is wide.</source>
   <translation>そのウィンドウは、長さが幅の {ratio} 倍の楕円です。</translation>
  </message>
  <message>
   <source>Japan's 1985 model population</source>
   <translation>昭和 60 年（1985 年）モデル人口</translation>
  </message>
  <message>
   <source>Japan's 2015 model population</source>
   <translation>平成 27 年（2015 年）モデル人口</translation>
  </message>
  <message>
   <source>Japan, 1985 model population</source>
   <translation>日本：昭和 60 年（1985 年）モデル人口</translation>
  </message>
  <message>
   <source>Japan, 2015 model population</source>
   <translation>日本：平成 27 年（2015 年）モデル人口</translation>
  </message>
  <message>
   <source>Japanese eras</source>
   <translation>和暦</translation>
  </message>
  <message>
   <source>Join an official table</source>
   <translation>公的統計表の結合</translation>
  </message>
  <message>
   <source>Joined</source>
   <translation>結合した列</translation>
  </message>
  <message>
   <source>Jump</source>
   <translation>跳躍</translation>
  </message>
  <message>
   <source>Kernel estimate</source>
   <translation>カーネル推定</translation>
  </message>
  <message>
   <source>Kernel estimate with a sampled bandwidth</source>
   <translation>バンド幅をサンプリングするカーネル推定</translation>
  </message>
  <message>
   <source>Kind</source>
   <translation>種類</translation>
  </message>
  <message>
   <source>Kind of p-value</source>
   <translation>p 値の種類</translation>
  </message>
  <message>
   <source>Known foci (points, lines or polygons)</source>
   <translation>既知の発生源（ポイント、ライン、ポリゴン）</translation>
  </message>
  <message>
   <source>Known focus</source>
   <translation>既知の発生源</translation>
  </message>
  <message>
   <source>Korean (CP949, EUC-KR)</source>
   <translation>韓国語（CP949、EUC-KR）</translation>
  </message>
  <message>
   <source>LLR</source>
   <translation>LLR</translation>
  </message>
  <message>
   <source>Label on the map</source>
   <translation>地図上のラベル</translation>
  </message>
  <message>
   <source>Lag</source>
   <translation>ラグ</translation>
  </message>
  <message>
   <source>Land in a frame has been moved, and may be at a smaller scale.</source>
   <translation>枠内の陸地は位置を移してあり、縮小している場合があります。</translation>
  </message>
  <message>
   <source>Largest R-hat</source>
   <translation>R-hat の最大値</translation>
  </message>
  <message>
   <source>Largest areas</source>
   <translation>規模の大きい地域</translation>
  </message>
  <message>
   <source>Largest cluster</source>
   <translation>クラスターの大きさの上限</translation>
  </message>
  <message>
   <source>Largest cluster (% of the expected count or population)</source>
   <translation>クラスターの最大サイズ（期待数または人口に対する %）</translation>
  </message>
  <message>
   <source>Largest cluster (% of the people)</source>
   <translation>クラスターの最大サイズ（対象者の %）</translation>
  </message>
  <message>
   <source>Largest radius (km)</source>
   <translation>最大半径（km）</translation>
  </message>
  <message>
   <source>Last age (74 for “under 75”)</source>
   <translation>対象年齢の上限（「75 歳未満」なら 74）</translation>
  </message>
  <message>
   <source>Layer to draw over it, such as cluster outlines</source>
   <translation>クラスターの輪郭など、上に重ねるレイヤ</translation>
  </message>
  <message>
   <source>Least relative risk of a cluster of high rates</source>
   <translation>高率クラスターの相対リスクの下限</translation>
  </message>
  <message>
   <source>Least relative risk of a cluster of short survival</source>
   <translation>生存時間が短いクラスターの最小相対リスク</translation>
  </message>
  <message>
   <source>Leave apart</source>
   <translation>孤立地域をつながない</translation>
  </message>
  <message>
   <source>Length of a period (in those units, or in the field's numbers)</source>
   <translation>1 期間の長さ（上の単位、またはフィールドの数値で）</translation>
  </message>
  <message>
   <source>Leroux</source>
   <translation>Leroux</translation>
  </message>
  <message>
   <source>Levels of “{field}”</source>
   <translation>「{field}」の水準数</translation>
  </message>
  <message>
   <source>Levels of “{field}” that differ only in letter case or width are kept apart: {levels}.</source>
   <translation>「{field}」には大文字・小文字や全角・半角だけが異なる水準があり、別の水準として扱います: {levels}。</translation>
  </message>
  <message>
   <source>Link</source>
   <translation>隣接</translation>
  </message>
  <message>
   <source>Link at the shortest crossing</source>
   <translation>最短距離でつなぐ</translation>
  </message>
  <message>
   <source>Links</source>
   <translation>隣接リンク</translation>
  </message>
  <message>
   <source>Links added at the shortest crossings: {links}.</source>
   <translation>最短距離で追加した隣接関係: {links}。</translation>
  </message>
  <message>
   <source>Links that the graph has one way count both ways: {links}.</source>
   <translation>グラフで片方向だけのリンクは、双方向として扱います: {links}。</translation>
  </message>
  <message>
   <source>Links that the neighbours file lists one way count both ways: {links}.</source>
   <translation>隣接ファイルに片方向だけ記述された隣接関係は、双方向として扱います: {links}。</translation>
  </message>
  <message>
   <source>Locations</source>
   <translation>地点数</translation>
  </message>
  <message>
   <source>Locations with the same coordinates count as one: {codes}.</source>
   <translation>座標が同じ地点は 1 つとして扱います: {codes}。</translation>
  </message>
  <message>
   <source>Locations × censuses</source>
   <translation>地点数 × 人口の時点数</translation>
  </message>
  <message>
   <source>Log likelihood</source>
   <translation>対数尤度</translation>
  </message>
  <message>
   <source>Log likelihood ratio</source>
   <translation>対数尤度比</translation>
  </message>
  <message>
   <source>Log likelihood ratio of the most likely cluster</source>
   <translation>最も尤度の高いクラスターの対数尤度比</translation>
  </message>
  <message>
   <source>Log-linear trend</source>
   <translation>対数線形トレンド</translation>
  </message>
  <message>
   <source>Log-normal</source>
   <translation>対数正規</translation>
  </message>
  <message>
   <source>Log-normal prior's mean of the log risk</source>
   <translation>対数正規事前分布：対数リスクの平均</translation>
  </message>
  <message>
   <source>Log-normal prior's standard deviation of the log risk</source>
   <translation>対数正規事前分布：対数リスクの標準偏差</translation>
  </message>
  <message>
   <source>Long axis over short axis</source>
   <translation>長軸と短軸の比</translation>
  </message>
  <message>
   <source>Long axis, in degrees anticlockwise from east</source>
   <translation>長軸の向き（東から反時計回りの度数）</translation>
  </message>
  <message>
   <source>Long survival</source>
   <translation>長い生存時間</translation>
  </message>
  <message>
   <source>Longer periods (TIME_STEP) are quicker.</source>
   <translation>期間を長くする（TIME_STEP）と速くなります。</translation>
  </message>
  <message>
   <source>Look for</source>
   <translation>検出の対象</translation>
  </message>
  <message>
   <source>Low</source>
   <translation>低率</translation>
  </message>
  <message>
   <source>Low as a single test (p ≤ 0.05)</source>
   <translation>単独の検定で低い（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>Low rates</source>
   <translation>低率</translation>
  </message>
  <message>
   <source>Low values</source>
   <translation>低い値</translation>
  </message>
  <message>
   <source>Low values, or long survival</source>
   <translation>低い値、または長い生存時間</translation>
  </message>
  <message>
   <source>Low, allowing for many tests (q ≤ 0.05)</source>
   <translation>多重性を考慮しても低い（q ≤ 0.05）</translation>
  </message>
  <message>
   <source>Low, not significant</source>
   <translation>低率、有意でない</translation>
  </message>
  <message>
   <source>Low, significant (p ≤ 0.05)</source>
   <translation>低率、有意（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>Lower 95% limit</source>
   <translation>95% 区間の下限</translation>
  </message>
  <message>
   <source>MAX_AREAS is {value}. Give at most {highest}, or use the restricted statistic (RESTRICTED), which allows up to half the areas.</source>
   <translation>MAX_AREAS が {value} です。{highest} 以下にするか、地域数の半分まで指定できる制限付き統計量（RESTRICTED）を使ってください。</translation>
  </message>
  <message>
   <source>MEET</source>
   <translation>MEET</translation>
  </message>
  <message>
   <source>MEET and the scan agree that rates vary by more than chance.</source>
   <translation>MEET とスキャンは、いずれも率に偶然変動を超える地域差があることを示しています。</translation>
  </message>
  <message>
   <source>MEET and the scan agree: neither finds more than chance could give.</source>
   <translation>MEET とスキャンのいずれでも、偶然変動を超えるクラスターは認められませんでした。</translation>
  </message>
  <message>
   <source>MEET and the scan differ: only MEET is significant. That fits many small clusters, low rates or areas that merely differ better than one compact cluster.</source>
   <translation>MEET とスキャンの結果は異なり、MEET だけが有意です。1 つのまとまったクラスターよりも、多数の小さなクラスター、低率の地域、または単なる地域間のばらつきを示唆する結果です。</translation>
  </message>
  <message>
   <source>MEET and the scan differ: only the scan is significant. That fits one local cluster better than clustering all over the map.</source>
   <translation>MEET とスキャンの結果は異なり、スキャンだけが有意です。対象地域全体にわたる集積性よりも、1 つの局所的なクラスターを示唆する結果です。</translation>
  </message>
  <message>
   <source>MERGER_COLUMNS needs three columns: the old code, the new code and the date.</source>
   <translation>MERGER_COLUMNS には、旧コード、新コード、日付の 3 つの列を指定してください。</translation>
  </message>
  <message>
   <source>MIN_AGE and MAX_AGE can't be negative, and MIN_AGE can't be above MAX_AGE.</source>
   <translation>MIN_AGE と MAX_AGE は 0 以上とし、MIN_AGE は MAX_AGE 以下にしてください。</translation>
  </message>
  <message>
   <source>MIN_PERIODS is {least}, but a cluster can have at most {most} periods. Lower it, or raise MAX_PERIODS.</source>
   <translation>MIN_PERIODS は {least} ですが、クラスターの期間数は最大 {most} です。MIN_PERIODS を小さくするか、MAX_PERIODS を大きくしてください。</translation>
  </message>
  <message>
   <source>MIN_RADIUS_KM ({low}) must be below MAX_RADIUS_KM ({high}). Change one of them.</source>
   <translation>MIN_RADIUS_KM（{low}）は MAX_RADIUS_KM（{high}）より小さくする必要があります。どちらかを変更してください。</translation>
  </message>
  <message>
   <source>Made on {date}</source>
   <translation>作成日：{date}</translation>
  </message>
  <message>
   <source>Main areas</source>
   <translation>主な地域</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>地図</translation>
  </message>
  <message>
   <source>Map for print</source>
   <translation>印刷用の地図</translation>
  </message>
  <message>
   <source>Map made on {date}.</source>
   <translation>地図作成日: {date}。</translation>
  </message>
  <message>
   <source>Matching no area</source>
   <translation>該当する地域なし</translation>
  </message>
  <message>
   <source>Matrix file</source>
   <translation>隣接行列ファイル</translation>
  </message>
  <message>
   <source>MaxTemporalSize allows clusters of {most} periods, but MinimumTemporalClusterSize and TimeAggregationLength ask for at least {least}. Change one of them.</source>
   <translation>MaxTemporalSize ではクラスターは最長 {most} 期間ですが、MinimumTemporalClusterSize と TimeAggregationLength では {least} 期間以上が必要です。いずれかを変更してください。</translation>
  </message>
  <message>
   <source>Maximum likelihood</source>
   <translation>最尤法</translation>
  </message>
  <message>
   <source>Mean</source>
   <translation>平均</translation>
  </message>
  <message>
   <source>Mean inside</source>
   <translation>クラスター内の平均</translation>
  </message>
  <message>
   <source>Mean of the clusters' log risks</source>
   <translation>クラスターの対数リスクの平均</translation>
  </message>
  <message>
   <source>Mean outside</source>
   <translation>クラスター外の平均</translation>
  </message>
  <message>
   <source>Measure</source>
   <translation>指標</translation>
  </message>
  <message>
   <source>Measured against the map's own ratio instead, {high} had more and {low} fewer.</source>
   <translation>対象地域全体の比を基準にすると、有意に多い地域は {high}、有意に少ない地域は {low} でした。</translation>
  </message>
  <message>
   <source>Measurement, category or survival time</source>
   <translation>測定値、カテゴリ、または生存時間</translation>
  </message>
  <message>
   <source>Median</source>
   <translation>中央値</translation>
  </message>
  <message>
   <source>Median number of clusters</source>
   <translation>クラスター数の中央値</translation>
  </message>
  <message>
   <source>Merge</source>
   <translation>併合</translation>
  </message>
  <message>
   <source>Merge the areas into larger ones, or publish the counts alone.</source>
   <translation>地域をより大きくまとめるか、数だけを公表してください。</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>手法</translation>
  </message>
  <message>
   <source>Method: {method}. Made with diseasemap.</source>
   <translation>手法: {method}。diseasemap で作成しました。</translation>
  </message>
  <message>
   <source>Methods</source>
   <translation>手法</translation>
  </message>
  <message>
   <source>Ministry of Health, Labour and Welfare, Japan</source>
   <translation>厚生労働省</translation>
  </message>
  <message>
   <source>Missing (withheld)</source>
   <translation>欠測（秘匿）</translation>
  </message>
  <message>
   <source>Mixture map</source>
   <translation>混合モデルの地図</translation>
  </message>
  <message>
   <source>Model</source>
   <translation>モデル</translation>
  </message>
  <message>
   <source>Model parameters</source>
   <translation>モデルのパラメータ</translation>
  </message>
  <message>
   <source>Moments</source>
   <translation>モーメント法</translation>
  </message>
  <message>
   <source>Moments can fit only the gamma prior. Set METHOD to maximum likelihood, or PRIOR to gamma.</source>
   <translation>モーメント法はガンマ事前分布にのみ使えます。METHOD を最尤法にするか、PRIOR をガンマにしてください。</translation>
  </message>
  <message>
   <source>Monte Carlo p-value</source>
   <translation>モンテカルロ p 値</translation>
  </message>
  <message>
   <source>Monte Carlo replicates</source>
   <translation>モンテカルロ反復回数</translation>
  </message>
  <message>
   <source>Monte Carlo standard error</source>
   <translation>モンテカルロ標準誤差</translation>
  </message>
  <message>
   <source>Month</source>
   <translation>月</translation>
  </message>
  <message>
   <source>More areas match. Type more of the name.</source>
   <translation>該当する地域がほかにもあります。名前の続きを入力してください。</translation>
  </message>
  <message>
   <source>Most areas in a cluster</source>
   <translation>クラスターの最大地域数</translation>
  </message>
  <message>
   <source>Most centres in {fields} lie outside the layer. They must be in the layer's CRS, with X to the east; otherwise distances are wrong.</source>
   <translation>{fields} の中心座標の多くがレイヤの範囲外にあります。座標はレイヤの CRS で、X を東向きとして指定してください。そうでないと距離が正しく計算されません。</translation>
  </message>
  <message>
   <source>Most clusters to report</source>
   <translation>報告するクラスターの最大数</translation>
  </message>
  <message>
   <source>Most counts are withheld. Larger areas or a longer time would tell the public more.</source>
   <translation>大半の数が秘匿されます。地域を広くするか期間を長くすると、より多くの情報を公表できます。</translation>
  </message>
  <message>
   <source>Most likely cluster</source>
   <translation>最も尤度の高いクラスター</translation>
  </message>
  <message>
   <source>Most periods in a cluster (default: half)</source>
   <translation>クラスターの最大期間数（既定は全体の半分）</translation>
  </message>
  <message>
   <source>Most probable class</source>
   <translation>最も確率の高いクラス</translation>
  </message>
  <message>
   <source>Move</source>
   <translation>更新の種類</translation>
  </message>
  <message>
   <source>Multinomial (any categories)</source>
   <translation>多項（任意のカテゴリ）</translation>
  </message>
  <message>
   <source>Name</source>
   <translation>名称</translation>
  </message>
  <message>
   <source>Name at least one column in COLUMNS.</source>
   <translation>COLUMNS に列を 1 つ以上指定してください。</translation>
  </message>
  <message>
   <source>Name each column by the text of any header cell above it, or by a path such as population/total. Read the log: it says which header, code column and value columns were used, and lists the codes that did not match on either side.</source>
   <translation>各列は、その上にあるいずれかの見出しの文字列か、「人口/計」のようなパスで指定します。ログには、使った見出し、コードの列、値の列と、双方で一致しなかったコードが示されますので、必ず確認してください。</translation>
  </message>
  <message>
   <source>Name the reference's columns: REFERENCE_RATE, or REFERENCE_CASES and REFERENCE_POPULATION.</source>
   <translation>基準集団の表の列を、REFERENCE_RATE か、REFERENCE_CASES と REFERENCE_POPULATION で指定してください。</translation>
  </message>
  <message>
   <source>Nearest areas</source>
   <translation>候補の地域</translation>
  </message>
  <message>
   <source>Neighbours</source>
   <translation>隣接関係</translation>
  </message>
  <message>
   <source>Neighbours from a GAL file</source>
   <translation>隣接関係を与える GAL ファイル</translation>
  </message>
  <message>
   <source>Neighbours share</source>
   <translation>隣接の条件</translation>
  </message>
  <message>
   <source>Neither chance ({p}) nor the differences of about {sd}% among all areas ({p_extra}) are likely to explain it.</source>
   <translation>偶然変動だけでは説明しにくく（{p}）、地域間のばらつき（約 {sd}%）を考慮しても有意です（{p_extra}）。</translation>
  </message>
  <message>
   <source>New code</source>
   <translation>新コード</translation>
  </message>
  <message>
   <source>New name</source>
   <translation>新しい名称</translation>
  </message>
  <message>
   <source>New place in the order</source>
   <translation>順序の変更</translation>
  </message>
  <message>
   <source>No</source>
   <translation>いいえ</translation>
  </message>
  <message>
   <source>No 95% interval there lies wholly above that ratio.</source>
   <translation>ただし、95% 区間の下限がこの比を上回る地域は、クラスター内にありません。</translation>
  </message>
  <message>
   <source>No adjustment</source>
   <translation>調整なし</translation>
  </message>
  <message>
   <source>No area has a target to be summed into. Check GROUP_FIELD, or the table's columns.</source>
   <translation>集約先のある地域がありません。GROUP_FIELD か、表の列を確認してください。</translation>
  </message>
  <message>
   <source>No area has both {cases} and a population in every stratum. Check the table's columns.</source>
   <translation>すべての層で{cases}数と人口がそろった地域がありません。表の列を確認してください。</translation>
  </message>
  <message>
   <source>No area has that name or code.</source>
   <translation>その名前またはコードの地域はありません。</translation>
  </message>
  <message>
   <source>No area has the code {codes}. Type it as it stands in ID_FIELD, such as {example}.</source>
   <translation>コード {codes} の地域はありません。{example} のように、ID_FIELD の値のとおりに入力してください。</translation>
  </message>
  <message>
   <source>No area is clearly above the map's own ratio in any period.</source>
   <translation>どの期間にも、対象地域全体の比を明確に上回る地域はありません。</translation>
  </message>
  <message>
   <source>No area's centre is near focus {foci} at these scales, so it adds next to no exposure. Add a larger scale to SCALES_KM.</source>
   <translation>これらのスケールでは、発生源 {foci} の近くに中心をもつ地域がないため、この発生源は曝露にほとんど寄与しません。SCALES_KM に、より大きなスケールを追加してください。</translation>
  </message>
  <message>
   <source>No area's ratio or proportion can be shown without risk to the small counts.</source>
   <translation>小さな数が分かってしまうおそれがあるため、どの地域の比や割合も示していません。</translation>
  </message>
  <message>
   <source>No area's trend is above the whole map's with a probability of 97.5% or more.</source>
   <translation>トレンドが全体を上回る確率が 97.5% 以上の地域はありません。</translation>
  </message>
  <message>
   <source>No change in the history applies to these areas. Check the columns and the dates.</source>
   <translation>これらの地域に当てはまる変更が履歴にありません。列と日付を確認してください。</translation>
  </message>
  <message>
   <source>No chosen row of “{path}” belongs to an area. Check ROW_FILTER.</source>
   <translation>「{path}」の選んだ行には、地域に一致するものがありません。ROW_FILTER を確認してください。</translation>
  </message>
  <message>
   <source>No chosen row of “{path}” matches an area. Check the rows to use.</source>
   <translation>「{path}」で選んだ行は、どの地域にも一致しません。使う行の指定を確認してください。</translation>
  </message>
  <message>
   <source>No class in “{path}” holds ages {ages}, so the expected counts leave them out. Check that the observed counts do too.</source>
   <translation>「{path}」には年齢 {ages} を含む階級がないため、期待数にはその年齢を含めません。観測数も同じ範囲か確認してください。</translation>
  </message>
  <message>
   <source>No class of {owner} holds ages {ages}. Add them, or leave them out with MIN_AGE and MAX_AGE.</source>
   <translation>{owner}には年齢 {ages} を含む階級がありません。追加するか、MIN_AGE と MAX_AGE で除いてください。</translation>
  </message>
  <message>
   <source>No clear difference</source>
   <translation>明確な差なし</translation>
  </message>
  <message>
   <source>No code in “{field}” ({layer_codes}) is that of a location ({codes}). Choose another ID_FIELD.</source>
   <translation>「{field}」のコード（{layer_codes}）は、どの地点のコード（{codes}）とも一致しません。別の ID_FIELD を選んでください。</translation>
  </message>
  <message>
   <source>No code in “{path}” matches “{field}”, whose codes look like {example}. Check ID_FIELD and TABLE_CODE.</source>
   <translation>「{path}」に、「{field}」（{example} のようなコード）と一致するコードがありません。ID_FIELD と TABLE_CODE を確認してください。</translation>
  </message>
  <message>
   <source>No code in “{path}” surely matches the layer: the numbers in {columns} may be counts, row numbers or years. If they are the codes, name their column in TABLE_CODE. If the table has names, the layer needs a field with the same names.</source>
   <translation>「{path}」にはレイヤと確実に一致するコードがありません。{columns} の数値は件数、行番号、または年の可能性があります。これがコードであれば、その列を TABLE_CODE に指定してください。表が名称で書かれている場合は、レイヤにも同じ名称のフィールドが必要です。</translation>
  </message>
  <message>
   <source>No count here needed that.</source>
   <translation>今回、該当する数はありませんでした。</translation>
  </message>
  <message>
   <source>No data</source>
   <translation>データなし</translation>
  </message>
  <message>
   <source>No log-linear trend can be fitted, because all or nearly all {cases} fall in the first period or in the last. Set TREND to give each period its own level.</source>
   <translation>{cases}のすべて、またはほとんどが最初か最後の期間に集中しているため、対数線形トレンドを当てはめられません。TREND を「期間ごとに水準を合わせる」にしてください。</translation>
  </message>
  <message>
   <source>No log-linear trend can be fitted, because all or nearly all {cases} fall in the first period or in the last. Set TREND to no adjustment.</source>
   <translation>{cases}のほぼすべてが最初または最後の期間にあるため、対数線形トレンドを当てはめられません。TREND を調整なしにしてください。</translation>
  </message>
  <message>
   <source>No other listed cluster stands out from the differences among areas.</source>
   <translation>一覧のほかのクラスターは、地域間のばらつきを考慮すると、いずれも有意ではありません。</translation>
  </message>
  <message>
   <source>No other of {areas} scores as high when taken as the focus.</source>
   <translation>{areas}を順に発生源とみなしても、同等以上のスコアになる地域はほかにありません。</translation>
  </message>
  <message>
   <source>No other value settles it. Write dates as 2024-03-31.</source>
   <translation>ほかの値からも判断できません。日付は 2024-03-31 のように書いてください。</translation>
  </message>
  <message>
   <source>No point of {layer} can be used ({reason}). Check the layers, their fields and their CRS.</source>
   <translation>{layer} に使える点がありません（{reason}）。レイヤ、フィールド、CRS を確認してください。</translation>
  </message>
  <message>
   <source>No point of “{path}” lies in an area. Check both layers' CRS.</source>
   <translation>「{path}」には、地域内にあるポイントがありません。両方のレイヤの CRS を確認してください。</translation>
  </message>
  <message>
   <source>No range of uncertainty is given here, so do not read much into a small difference.</source>
   <translation>ここには不確かさの幅を示していません。小さな差に大きな意味を読み取らないでください。</translation>
  </message>
  <message>
   <source>No reliable age-adjusted rate can be shown.</source>
   <translation>信頼できる年齢調整率は示せません。</translation>
  </message>
  <message>
   <source>No reliable rate has a 95% interval that excludes the overall rate.</source>
   <translation>信頼できる率の 95% 区間は、いずれも全体の率を含みます。</translation>
  </message>
  <message>
   <source>No risk above 1 was tried, so this run does not show what excess would be found. Add RISKS.</source>
   <translation>1 を超える相対リスクを試していないため、どの程度の超過を検出できるかはわかりません。RISKS に値を追加してください。</translation>
  </message>
  <message>
   <source>No row meets ROW_FILTER ({filter}). Write it as column=value.</source>
   <translation>ROW_FILTER（{filter}）に当てはまる行がありません。「列=値」の形で指定してください。</translation>
  </message>
  <message>
   <source>No row meets ROW_FILTER's {filter}. The column holds: {values}.</source>
   <translation>ROW_FILTER の {filter} に合う行がありません。この列の値：{values}。</translation>
  </message>
  <message>
   <source>No single centre is more likely than not.</source>
   <translation>事後確率が 0.5 以上の中心はありません。</translation>
  </message>
  <message>
   <source>No statistically significant cluster was found ({p}), but high rates counted only from a relative risk of {risk} (MIN_RISK). That does not rule out a milder excess, or one too small for these data to show.</source>
   <translation>統計的に有意なクラスターは検出されませんでした（{p}）。ただし、高率のウィンドウは相対リスク {risk} 以上（MIN_RISK）に限っています。より軽度の超過や、このデータでは捉えられないほど小さな超過がないとは言えません。</translation>
  </message>
  <message>
   <source>No statistically significant cluster was found ({p}). That does not rule out one too small or too weak for these data to show.</source>
   <translation>統計的に有意なクラスターは検出されませんでした（{p}）。ただし、このデータでは捉えられない小さなクラスターや弱いクラスターを否定するものではありません。</translation>
  </message>
  <message>
   <source>No trend can be fitted to that, and the scan scores the level of the rate instead, so the result ({p}) is no evidence of a differing trend.</source>
   <translation>この場合トレンドは当てはめられず、スキャンは代わりに率の水準を評価します。この結果（{p}）はトレンドが異なる根拠にはなりません。</translation>
  </message>
  <message>
   <source>No trend can be fitted: it needs at least two {cases}, which must not all fall in the first period or all in the last. Choose shorter periods, or a longer time.</source>
   <translation>トレンドを当てはめられません。{cases}が 2 件以上必要で、すべてが最初または最後の期間にあってはなりません。期間を短くするか、対象期間を長くしてください。</translation>
  </message>
  <message>
   <source>No upper limit</source>
   <translation>上限なし</translation>
  </message>
  <message>
   <source>No value</source>
   <translation>値なし</translation>
  </message>
  <message>
   <source>No version fits QGIS's own libraries (numpy {numpy}). Use another version of QGIS.</source>
   <translation>QGIS に同梱のライブラリ（numpy {numpy}）に合うバージョンがありません。別のバージョンの QGIS を使ってください。</translation>
  </message>
  <message>
   <source>No version of numba fits QGIS's numpy, so the tests and the Bayesian models can't run. Tables and SMR maps work. For the rest, use another version of QGIS.</source>
   <translation>QGIS の numpy に合う numba がないため、検定とベイズモデルは実行できません。表の処理と SMR の地図は使えます。そのほかの機能には、別のバージョンの QGIS を使ってください。</translation>
  </message>
  <message>
   <source>No window within the limits has a rate on the side that was scanned for.</source>
   <translation>指定された上限の範囲内には、検出対象の側（高率または低率）に当たるウィンドウがありません。</translation>
  </message>
  <message>
   <source>No {cases} were observed there, against {expected}.</source>
   <translation>{expected} に対し、{cases}数は 0 でした。</translation>
  </message>
  <message>
   <source>Nobody has a value in “{field}”. Choose another field.</source>
   <translation>「{field}」に値のある人がいません。別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>Nobody in the population file has these covariates. Correct either file.</source>
   <translation>人口ファイルに、この共変量の組み合わせの人口がありません。どちらかのファイルを修正してください。</translation>
  </message>
  <message>
   <source>Nobody lives anywhere on this date. Remove its lines.</source>
   <translation>この日付の人口はすべての地点で 0 です。その行を削除してください。</translation>
  </message>
  <message>
   <source>None is shown here, which does not say whether the search found one.</source>
   <translation>ここに表示するクラスターはありませんが、これは探索で見つかったかどうかを示すものではありません。</translation>
  </message>
  <message>
   <source>Normal (measurements)</source>
   <translation>正規（測定値）</translation>
  </message>
  <message>
   <source>Not a centre</source>
   <translation>中心ではない</translation>
  </message>
  <message>
   <source>Not reached by {risk}</source>
   <translation>{risk} まででは達しない</translation>
  </message>
  <message>
   <source>Not significant</source>
   <translation>有意でない</translation>
  </message>
  <message>
   <source>Not used</source>
   <translation>不使用</translation>
  </message>
  <message>
   <source>Notes</source>
   <translation>注記</translation>
  </message>
  <message>
   <source>Notes and repeats</source>
   <translation>注記と重複</translation>
  </message>
  <message>
   <source>Nothing is adjusted for age or for any other difference between the people.</source>
   <translation>年齢をはじめ、対象者の間の違いは調整していません。</translation>
  </message>
  <message>
   <source>Nothing is published: which clusters are shown, or how the figures are rounded, could give a withheld count away. {remedy}</source>
   <translation>何も出力しません。表示するクラスターや数値の丸め方から、秘匿した数が分かるおそれがあります。{remedy}</translation>
  </message>
  <message>
   <source>Nothing to choose</source>
   <translation>選べる項目がありません</translation>
  </message>
  <message>
   <source>Nothing was installed, because one of the wheels would replace QGIS's own numpy.</source>
   <translation>QGIS 本体の numpy を置き換えてしまう wheel があるため、何もインストールしませんでした。</translation>
  </message>
  <message>
   <source>Nothing was installed. {remedy} Details:
{details}</source>
   <translation>何もインストールされませんでした。{remedy} 詳細:
{details}</translation>
  </message>
  <message>
   <source>Nothing was withheld.</source>
   <translation>秘匿した数値はありません。</translation>
  </message>
  <message>
   <source>Nothing would be written. Choose PAGE, TABLE or OUTPUT.</source>
   <translation>出力が指定されていません。PAGE、TABLE、OUTPUT のいずれかを指定してください。</translation>
  </message>
  <message>
   <source>Number of areas</source>
   <translation>地域数</translation>
  </message>
  <message>
   <source>Number of centres</source>
   <translation>中心の数</translation>
  </message>
  <message>
   <source>Number of centres expected beforehand</source>
   <translation>中心の数の事前期待値</translation>
  </message>
  <message>
   <source>Number of classes</source>
   <translation>クラス数</translation>
  </message>
  <message>
   <source>Number of clusters</source>
   <translation>クラスター数</translation>
  </message>
  <message>
   <source>Number of libraries installed</source>
   <translation>インストールしたライブラリの数</translation>
  </message>
  <message>
   <source>Number of neighbours</source>
   <translation>隣接地域の数</translation>
  </message>
  <message>
   <source>Number of people that a rate is for</source>
   <translation>率の単位となる人口</translation>
  </message>
  <message>
   <source>Number of people that those rates are for</source>
   <translation>基準率の単位（人口 10 万対なら 100000）</translation>
  </message>
  <message>
   <source>Number of {cases}</source>
   <translation>{cases}数</translation>
  </message>
  <message>
   <source>Numbers in the file</source>
   <translation>ファイル内の行番号</translation>
  </message>
  <message>
   <source>OBSERVED and CASES_TABLE both give the {cases}. Clear one.</source>
   <translation>OBSERVED と CASES_TABLE の両方で{cases}数が指定されています。どちらかを空欄にしてください。</translation>
  </message>
  <message>
   <source>OBSERVED is for one total in each area. Clear it, or clear TABLE_CASES and TABLE_TIME.</source>
   <translation>OBSERVED は地域ごとの総数を与える場合に使います。これを空欄にするか、TABLE_CASES と TABLE_TIME を空欄にしてください。</translation>
  </message>
  <message>
   <source>OVERLAY must be a scan's cluster outlines (CLUSTERS). Choose those, or leave it empty.</source>
   <translation>OVERLAY にはスキャンのクラスターの輪郭（CLUSTERS）を指定するか、空にしてください。</translation>
  </message>
  <message>
   <source>Observed</source>
   <translation>観測数</translation>
  </message>
  <message>
   <source>Observed cases or deaths</source>
   <translation>観測数（症例数または死亡数）</translation>
  </message>
  <message>
   <source>Observed cases or deaths (default: as in the result's run)</source>
   <translation>観測数（既定: 結果を作成したときと同じ）</translation>
  </message>
  <message>
   <source>Observed over expected</source>
   <translation>O/E 比</translation>
  </message>
  <message>
   <source>Observed over expected by distance</source>
   <translation>距離帯別の O/E 比</translation>
  </message>
  <message>
   <source>Observed: {value}</source>
   <translation>観測値: {value}</translation>
  </message>
  <message>
   <source>Of the areas coloured, {high} stand out as centres of high rates and {low} as centres of low rates. That alone does not show that {cases} cluster.</source>
   <translation>色を付けた地域のうち、高率の中心は {high}、低率の中心は {low} です。これだけでは、{cases}に集積性があるとは言えません。</translation>
  </message>
  <message>
   <source>Of the file's tables, “{title}” is read.</source>
   <translation>ファイル内の表のうち「{title}」を読みます。</translation>
  </message>
  <message>
   <source>Of those shown, the ratio is most clearly raised in {place}: {value} (range {interval}).</source>
   <translation>数値を示した中で、比が高いことが最もはっきりしているのは {place} で、{value}（幅は {interval}）です。</translation>
  </message>
  <message>
   <source>Of {areas} areas, {high} had significantly more {cases} than expected and {low} significantly fewer, allowing for the number of areas tested (false discovery rate 5%).</source>
   <translation>{areas} 地域のうち、検定の多重性を考慮しても（偽発見率 5%）{cases}数が期待数より有意に多い地域は {high}、有意に少ない地域は {low} でした。</translation>
  </message>
  <message>
   <source>Official tables to a map</source>
   <translation>公的統計表から地図へ</translation>
  </message>
  <message>
   <source>Old code</source>
   <translation>旧コード</translation>
  </message>
  <message>
   <source>On the smoothed map (EBSMR), all {count} areas of the scan's most likely cluster are above the map's overall ratio.</source>
   <translation>平滑化した地図（EBSMR）では、スキャンで最も尤度の高いクラスターの {count} 地域すべてが、対象地域全体の比を上回っています。</translation>
  </message>
  <message>
   <source>One class fits best, so there is no sign that risks differ. Every area gets the pooled ratio.</source>
   <translation>1 クラスが最もよく当てはまり、リスクに地域差がある兆候はありません。すべての地域に全体の比を与えます。</translation>
  </message>
  <message>
   <source>One for all</source>
   <translation>すべて共通</translation>
  </message>
  <message>
   <source>One-click study</source>
   <translation>ワンクリック解析</translation>
  </message>
  <message>
   <source>Only a GeoPackage can take a result as one of its tables. Choose a .gpkg file.</source>
   <translation>結果をテーブルとして追加できるのは GeoPackage だけです。.gpkg ファイルを選んでください。</translation>
  </message>
  <message>
   <source>Only age is adjusted for. Any other strata, such as sex, are summed.</source>
   <translation>調整するのは年齢だけです。性別などのほかの層は合計しています。</translation>
  </message>
  <message>
   <source>Only one age class is left, so the adjusted rate is the crude rate.</source>
   <translation>年齢階級が 1 つだけのため、年齢調整率は粗率と同じです。</translation>
  </message>
  <message>
   <source>Only one of the layers has a CRS, so they are taken to use the same coordinates.</source>
   <translation>一方のレイヤにしか CRS がないため、同じ座標系とみなします。</translation>
  </message>
  <message>
   <source>Only the first sheet was read. SHEET can name another: {sheets}.</source>
   <translation>最初のシートだけを読みました。SHEET で別のシートを指定できます: {sheets}。</translation>
  </message>
  <message>
   <source>Only the first {count} parameters and the slowest quantity are plotted.</source>
   <translation>図には、最初の {count} 個のパラメータと、収束が最も遅い量だけを示します。</translation>
  </message>
  <message>
   <source>Only the rows of totals in “{column}” are used.</source>
   <translation>「{column}」が合計の行だけを使います。</translation>
  </message>
  <message>
   <source>Or a measured exposure</source>
   <translation>曝露の測定値（発生源の代わりに指定）</translation>
  </message>
  <message>
   <source>Or a table from old codes to new</source>
   <translation>新旧コードの対応表（フィールドの代わりに指定）</translation>
  </message>
  <message>
   <source>Or a table of another standard, by age class</source>
   <translation>または、ほかの基準人口の表（年齢階級別）</translation>
  </message>
  <message>
   <source>Or background polygons</source>
   <translation>背景のポリゴン（対照の代わりに指定）</translation>
  </message>
  <message>
   <source>Or its column of cases</source>
   <translation>基準集団の観測数の列（率の列の代わりに指定）</translation>
  </message>
  <message>
   <source>Or the codes of the areas at the foci (comma-separated)</source>
   <translation>発生源のある地域のコード（カンマ区切り、レイヤの代わりに指定）</translation>
  </message>
  <message>
   <source>Or the layer's field of total cases</source>
   <translation>レイヤの総観測数のフィールド（表の代わりに指定）</translation>
  </message>
  <message>
   <source>Ordinal (ordered categories)</source>
   <translation>順序（順序のあるカテゴリ）</translation>
  </message>
  <message>
   <source>Other areas</source>
   <translation>その他の地域</translation>
  </message>
  <message>
   <source>Other clusters that stand out from the differences among areas: {ranks}.</source>
   <translation>ほかに、地域間のばらつきを考慮しても有意なクラスターは {ranks} です。</translation>
  </message>
  <message>
   <source>Other columns: {count}</source>
   <translation>その他の列: {count}</translation>
  </message>
  <message>
   <source>Other counts may be withheld too, where they would let a small one be worked out from the total. In all, this applies to {areas}, whose counts and results are absent from this page and its files. “Withheld” does not mean zero, nor that the risk is high or low.</source>
   <translation>合計から小さな数を逆算できてしまう場合は、ほかの数も秘匿します。秘匿したのは全部で {areas}で、その数と結果はこのページにも付属のファイルにも含まれていません。「秘匿」は 0 という意味ではなく、リスクが高い、低いという意味でもありません。</translation>
  </message>
  <message>
   <source>Others are like “{value}”, so it mixes dates and numbers. Use one or the other.</source>
   <translation>ほかの値は「{value}」のような形式で、日付と数値が混在しています。どちらかにそろえてください。</translation>
  </message>
  <message>
   <source>Our total</source>
   <translation>集計した合計</translation>
  </message>
  <message>
   <source>Outer limits of the bands (km, comma-separated; empty: chosen from the map)</source>
   <translation>各距離帯の上限（km、カンマ区切り、空欄なら地図から決定）</translation>
  </message>
  <message>
   <source>Outlined cluster</source>
   <translation>輪郭で示したクラスター</translation>
  </message>
  <message>
   <source>Outside (%)</source>
   <translation>クラスター外（%）</translation>
  </message>
  <message>
   <source>Outside it the rate {change}, so it may be one end of a gradual change rather than an episode.</source>
   <translation>この時期以外でも率は{change}。一時的な変化ではなく、緩やかな変化の一端である可能性があります。</translation>
  </message>
  <message>
   <source>Outside rates (not needed if the cases are given by age)</source>
   <translation>基準率の表（観測数が年齢別なら不要）</translation>
  </message>
  <message>
   <source>Outside rates, such as the nation's</source>
   <translation>基準率の表（全国の率など）</translation>
  </message>
  <message>
   <source>Outside {where}, all {cases} fall in the first period or all in the last.</source>
   <translation>{where} 以外では、{cases}がすべて最初の期間、またはすべて最後の期間にあります。</translation>
  </message>
  <message>
   <source>Over all areas and periods, the estimated risk runs from {lowest} to {highest}, where {scale} is as expected.</source>
   <translation>全地域・全期間を通じて、推定リスクは {lowest} から {highest} の範囲です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>Over the whole map, risk {change}: it was {first} in {start} and {last} in {end}, where {base}.</source>
   <translation>対象地域全体のリスクは{change}。{start} は {first}、{end} は {last} です（{base}）。</translation>
  </message>
  <message>
   <source>Over the whole map, {cases} total {observed} against {expected} expected, so the map's own ratio is {ratio}, where {scale} is as expected.</source>
   <translation>対象地域全体の{cases}数は {observed}、期待数は {expected} で、全体の比は {ratio} です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>Parameter</source>
   <translation>パラメータ</translation>
  </message>
  <message>
   <source>Partition model (Knorr-Held and Raßer)</source>
   <translation>分割モデル（Knorr-Held・Raßer）</translation>
  </message>
  <message>
   <source>Partition model's risk map</source>
   <translation>分割モデルによるリスクの地図</translation>
  </message>
  <message>
   <source>Penalty factor in the LLR</source>
   <translation>対数尤度比に掛けたペナルティ係数</translation>
  </message>
  <message>
   <source>Penalty for each further cluster</source>
   <translation>クラスターが 1 つ増えるごとのペナルティ</translation>
  </message>
  <message>
   <source>Penalty on long ellipses (0 none, 1 strong)</source>
   <translation>細長い楕円へのペナルティ（0 なし、1 強い）</translation>
  </message>
  <message>
   <source>People</source>
   <translation>人数</translation>
  </message>
  <message>
   <source>People (points, or their areas' polygons)</source>
   <translation>対象者（ポイント、または地域のポリゴン）</translation>
  </message>
  <message>
   <source>People in each feature (default: one)</source>
   <translation>各地物の人数（既定: 1 人）</translation>
  </message>
  <message>
   <source>People in “{file}”</source>
   <translation>「{file}」の人数</translation>
  </message>
  <message>
   <source>People of unknown age are left out of all rates: {count}.</source>
   <translation>年齢不詳の人口は、すべての率から除いています：{count}。</translation>
  </message>
  <message>
   <source>People: {people}, in {areas} places.</source>
   <translation>対象者は {people} 人、地点は {areas} か所です。</translation>
  </message>
  <message>
   <source>Per 100,000</source>
   <translation>人口 10 万対</translation>
  </message>
  <message>
   <source>Per {per} people at {ages}, adjusted to {standard}.</source>
   <translation>人口 {per} 人あたり（{ages}）で、基準人口は{standard}です。</translation>
  </message>
  <message>
   <source>Perhaps falling behind</source>
   <translation>後れている可能性あり</translation>
  </message>
  <message>
   <source>Perhaps pulling ahead</source>
   <translation>先行している可能性あり</translation>
  </message>
  <message>
   <source>Period</source>
   <translation>期間</translation>
  </message>
  <message>
   <source>Periods</source>
   <translation>期間の数</translation>
  </message>
  <message>
   <source>Periods of the most likely cluster</source>
   <translation>最も尤度の高いクラスターの期間</translation>
  </message>
  <message>
   <source>Periods or rows here (the figures are of the one that gives the colour)</source>
   <translation>この場所の期間または行の数（数値は色を決めた行のもの）</translation>
  </message>
  <message>
   <source>Periods: {count}, covering {span}.</source>
   <translation>期間数は {count}、範囲は {span} です。</translation>
  </message>
  <message>
   <source>Permutation (cases only)</source>
   <translation>並べ替え（観測数のみ使用）</translation>
  </message>
  <message>
   <source>Places of the same name are told apart by “{column}”.</source>
   <translation>同名の地域は「{column}」で区別します。</translation>
  </message>
  <message>
   <source>Point</source>
   <translation>ピリオド</translation>
  </message>
  <message>
   <source>Point at or tap an area for its figures. Drag to move; pinch, or hold Ctrl and scroll, to zoom. Keys: arrows move, + and − zoom, 0 shows the whole map, Enter picks the area in the middle.</source>
   <translation>地域にポインターを合わせるかタップすると、数値を表示します。ドラッグで移動し、ピンチまたは Ctrl を押しながらのスクロールで拡大・縮小します。キー操作は、矢印で移動、+ と − で拡大・縮小、0 で全体表示、Enter で中央の地域の選択です。</translation>
  </message>
  <message>
   <source>Point {id} of {layer}</source>
   <translation>{layer} の点 {id}</translation>
  </message>
  <message>
   <source>Point {id} of {layer} has “{value}” in “{field}”, which is not a number. Correct it, or name the field in CATEGORIES if it holds categories.</source>
   <translation>{layer} の点 {id} の「{field}」にある「{value}」は数値ではありません。修正するか、カテゴリのフィールドであれば CATEGORIES に指定してください。</translation>
  </message>
  <message>
   <source>Point {id} of {layer} has “{value}” in “{field}”, which is not a number. Correct it.</source>
   <translation>{layer} の点 {id} の「{field}」の値「{value}」は数値ではありません。修正してください。</translation>
  </message>
  <message>
   <source>Points that lie in no area, or have no position, are left out ({count}). Their ids: {ids}.</source>
   <translation>どの地域にも入らないポイントと、位置のないポイントは除外します（{count} 件）。ID: {ids}。</translation>
  </message>
  <message>
   <source>Poisson</source>
   <translation>ポアソン</translation>
  </message>
  <message>
   <source>Polygons to draw on</source>
   <translation>結果を描くポリゴン</translation>
  </message>
  <message>
   <source>Population</source>
   <translation>人口</translation>
  </message>
  <message>
   <source>Population, which bounds the counts (default: as in the result's run)</source>
   <translation>数の上限となる人口（既定: 結果の実行時と同じ）</translation>
  </message>
  <message>
   <source>Populous areas weigh most, so these need not have the most extreme rates. None is tested alone.</source>
   <translation>人口の多い地域ほど寄与が大きくなるため、率が最も極端な地域とは限りません。個々の地域を検定した結果でもありません。</translation>
  </message>
  <message>
   <source>Possible</source>
   <translation>可能性あり</translation>
  </message>
  <message>
   <source>Posterior</source>
   <translation>事後分布</translation>
  </message>
  <message>
   <source>Posterior median's 2.5th percentile</source>
   <translation>事後中央値の 2.5 パーセンタイル</translation>
  </message>
  <message>
   <source>Posterior median's 50th percentile</source>
   <translation>事後中央値の 50 パーセンタイル</translation>
  </message>
  <message>
   <source>Posterior median's 97.5th percentile</source>
   <translation>事後中央値の 97.5 パーセンタイル</translation>
  </message>
  <message>
   <source>Power</source>
   <translation>検出力</translation>
  </message>
  <message>
   <source>Power is the share of simulated maps in which a method signals. Where it is low, finding no cluster says little. The layer has a style for each method and risk, which shows how often each area is pointed at. The score test and the CAR model are told the focus; the others are not.</source>
   <translation>検出力は、シミュレーションのうち、その手法がクラスターを検出した割合です。検出力が低い場合、クラスターが検出されなくても、クラスターがないとはいえません。レイヤには手法とリスクごとのスタイルがあり、各地域が検出される頻度を示します。スコア検定と CAR モデルには発生源の位置を与えますが、他の手法には与えません。</translation>
  </message>
  <message>
   <source>Power study</source>
   <translation>検出力の評価</translation>
  </message>
  <message>
   <source>Precision's gamma prior: rate</source>
   <translation>精度のガンマ事前分布: 率</translation>
  </message>
  <message>
   <source>Precision's gamma prior: shape</source>
   <translation>精度のガンマ事前分布: 形状</translation>
  </message>
  <message>
   <source>Precisions' gamma prior: rate (not for BYM2)</source>
   <translation>精度のガンマ事前分布: 率（BYM2 以外）</translation>
  </message>
  <message>
   <source>Precisions' gamma prior: shape (not for BYM2)</source>
   <translation>精度のガンマ事前分布: 形状（BYM2 以外）</translation>
  </message>
  <message>
   <source>Prior</source>
   <translation>事前分布</translation>
  </message>
  <message>
   <source>Prior distribution of the risks</source>
   <translation>リスクの事前分布</translation>
  </message>
  <message>
   <source>Prior's parameters</source>
   <translation>事前分布のパラメータ</translation>
  </message>
  <message>
   <source>Probability</source>
   <translation>確率</translation>
  </message>
  <message>
   <source>Probability 0.9 and over</source>
   <translation>確率 0.9 以上</translation>
  </message>
  <message>
   <source>Probability of a risk above {threshold}</source>
   <translation>リスクが {threshold} を超える確率</translation>
  </message>
  <message>
   <source>Probability of a true ratio above {limit}</source>
   <translation>真の比が {limit} を超える確率</translation>
  </message>
  <message>
   <source>Probability of any cluster</source>
   <translation>クラスターが存在する確率</translation>
  </message>
  <message>
   <source>Probability of falling behind the whole map</source>
   <translation>全体より後れている確率</translation>
  </message>
  <message>
   <source>Probability of that class</source>
   <translation>そのクラスの確率</translation>
  </message>
  <message>
   <source>Probability that the risk jumps</source>
   <translation>リスクが急変する確率</translation>
  </message>
  <message>
   <source>Proportion map</source>
   <translation>割合の地図</translation>
  </message>
  <message>
   <source>Prospective: only clusters that last to the final period</source>
   <translation>前向き: 最終期間まで続くクラスターだけを探す</translation>
  </message>
  <message>
   <source>Public layer</source>
   <translation>公表用レイヤ</translation>
  </message>
  <message>
   <source>Public page</source>
   <translation>公表用ページ</translation>
  </message>
  <message>
   <source>Public table</source>
   <translation>公表用の表</translation>
  </message>
  <message>
   <source>Publish a map of ratios without OVERLAY, or merge the areas into larger ones and scan those.</source>
   <translation>OVERLAY なしで比の地図を公表するか、地域をより大きくまとめてからスキャンしてください。</translation>
  </message>
  <message>
   <source>Publish for the public</source>
   <translation>一般向けに公表</translation>
  </message>
  <message>
   <source>Publish without OVERLAY, or merge the areas into larger ones.</source>
   <translation>OVERLAY なしで公表するか、地域をより大きくまとめてください。</translation>
  </message>
  <message>
   <source>QGIS has lost the definition of the CRS of “{layer}”. Assign the CRS to the layer again.</source>
   <translation>QGIS が「{layer}」の座標参照系の定義を失っています。レイヤに座標参照系を設定し直してください。</translation>
  </message>
  <message>
   <source>QGIS's Python has no pip. Install the package python3-pip, or put a wheel of pip in a folder with the other wheels and choose that folder.</source>
   <translation>QGIS の Python に pip がありません。python3-pip パッケージをインストールするか、pip の wheel をほかの wheel と同じフォルダに入れて、そのフォルダを選択してください。</translation>
  </message>
  <message>
   <source>R-hat</source>
   <translation>R-hat</translation>
  </message>
  <message>
   <source>RATES, which the steps call REFERENCE, is empty. So the cases must be given by age.</source>
   <translation>RATES（各ステップでは REFERENCE）が空のため、観測数は年齢別である必要があります。</translation>
  </message>
  <message>
   <source>REPEATS has no effect without ID_FIELD, since each feature is then an area.</source>
   <translation>ID_FIELD がない場合は各地物が 1 つの地域になるため、REPEATS は効果がありません。</translation>
  </message>
  <message>
   <source>RESULTS would replace “{path}”, which diseasemap did not write: it may be SaTScan's own. Choose another name, or set OVERWRITE.</source>
   <translation>RESULTS は「{path}」を上書きしますが、これは diseasemap が書いたファイルではなく、SaTScan の結果の可能性があります。別の名前を選ぶか、OVERWRITE を指定してください。</translation>
  </message>
  <message>
   <source>ROW_FILTER ({filter}) keeps {kept} of the {count} rows, before the table is turned.</source>
   <translation>表の行と列を入れ替える前に、ROW_FILTER（{filter}）で {count} 行のうち {kept} 行を残します。</translation>
  </message>
  <message>
   <source>Radius (km)</source>
   <translation>半径（km）</translation>
  </message>
  <message>
   <source>Random seed</source>
   <translation>乱数シード</translation>
  </message>
  <message>
   <source>Range of uncertainty</source>
   <translation>不確かさの幅</translation>
  </message>
  <message>
   <source>Rank</source>
   <translation>順位</translation>
  </message>
  <message>
   <source>Rate of events</source>
   <translation>イベントの発生率</translation>
  </message>
  <message>
   <source>Rates</source>
   <translation>率</translation>
  </message>
  <message>
   <source>Rates compare only with those on the same standard, ages and age classes.</source>
   <translation>比較できるのは、基準人口、対象年齢、年齢階級が同じ率だけです。</translation>
  </message>
  <message>
   <source>Rates used</source>
   <translation>使用した率</translation>
  </message>
  <message>
   <source>Rates vary by more than chance ({at_scale}), but the differences seen among all areas could explain that without any clustering.</source>
   <translation>率には偶然変動を超える地域差があります（{at_scale}）。ただし、集積性がなくても、地域間のばらつきで説明できる程度です。</translation>
  </message>
  <message>
   <source>Rates vary by more than chance, {at_scale}.</source>
   <translation>率には偶然変動を超える地域差があります（{at_scale}）。</translation>
  </message>
  <message>
   <source>Ratio ({scale} is as expected)</source>
   <translation>比（{scale} が期待数と同じ水準）</translation>
  </message>
  <message>
   <source>Raw proportion</source>
   <translation>平滑化前の割合</translation>
  </message>
  <message>
   <source>Reach of focus {focus} (km)</source>
   <translation>発生源 {focus} の影響距離（km）</translation>
  </message>
  <message>
   <source>Reach of the cluster (km; default: a tenth of the map)</source>
   <translation>クラスターの及ぶ距離（km、既定は地図の 10 分の 1）</translation>
  </message>
  <message>
   <source>Reach of the inhibition (km)</source>
   <translation>抑制の及ぶ距離（km）</translation>
  </message>
  <message>
   <source>Reading the table…</source>
   <translation>表を読み込んでいます…</translation>
  </message>
  <message>
   <source>Real differences may be too small to show where {cases} total {observed}.</source>
   <translation>ただし、{cases}数の合計が {observed} では、実際に差があっても小さければ捉えられないことがあります。</translation>
  </message>
  <message>
   <source>Recurrence interval (periods)</source>
   <translation>再現間隔（期間数）</translation>
  </message>
  <message>
   <source>Redraw from earlier centres</source>
   <translation>過去の中心からの再抽出</translation>
  </message>
  <message>
   <source>Reference's column of population</source>
   <translation>基準集団の人口の列</translation>
  </message>
  <message>
   <source>Reference's column of rates</source>
   <translation>基準率の列</translation>
  </message>
  <message>
   <source>Reference's sheet</source>
   <translation>基準集団の表のシート</translation>
  </message>
  <message>
   <source>Relative risk</source>
   <translation>相対リスク</translation>
  </message>
  <message>
   <source>Relative risk at the focus</source>
   <translation>発生源での相対リスク</translation>
  </message>
  <message>
   <source>Relative risk for one unit</source>
   <translation>1 単位あたりの相対リスク</translation>
  </message>
  <message>
   <source>Relative risk for one unit, or for the level</source>
   <translation>1 単位あたり、またはその水準の相対リスク</translation>
  </message>
  <message>
   <source>Relative risks at the focus (comma-separated)</source>
   <translation>発生源での相対リスク（カンマ区切り）</translation>
  </message>
  <message>
   <source>Reliability</source>
   <translation>信頼性</translation>
  </message>
  <message>
   <source>Reliable rates run from {lowest} in {low_place} to {highest} in {high_place}.</source>
   <translation>信頼できる率の範囲は、{low_place}の {lowest} から{high_place}の {highest} までです。</translation>
  </message>
  <message>
   <source>Repeats of other age classes</source>
   <translation>他の年齢階級の再掲</translation>
  </message>
  <message>
   <source>Replace result files that SaTScan wrote</source>
   <translation>SaTScan が書いた結果ファイルの上書き</translation>
  </message>
  <message>
   <source>Replicates</source>
   <translation>反復回数</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>レポート</translation>
  </message>
  <message>
   <source>Report {number}</source>
   <translation>レポート {number}</translation>
  </message>
  <message>
   <source>Restricted statistic's limit for an area's mid-p</source>
   <translation>制限付き統計量で使う各地域の mid-p の上限</translation>
  </message>
  <message>
   <source>Restricted statistic: admit only areas that stand out by themselves</source>
   <translation>制限付き統計量: 単独でもリスクが際立つ地域だけを含める</translation>
  </message>
  <message>
   <source>Result files, as SaTScan's</source>
   <translation>SaTScan 形式の結果ファイル</translation>
  </message>
  <message>
   <source>Result layer</source>
   <translation>結果のレイヤ</translation>
  </message>
  <message>
   <source>Rising faster or falling more slowly (p ≤ 0.05)</source>
   <translation>上昇が速いか低下が遅い（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>Rising faster or falling more slowly than elsewhere</source>
   <translation>他の地域より上昇が速いか低下が遅い</translation>
  </message>
  <message>
   <source>Rising faster or falling more slowly, not significant</source>
   <translation>上昇が速いか低下が遅い、有意でない</translation>
  </message>
  <message>
   <source>Risk (posterior mean)</source>
   <translation>リスク（事後平均）</translation>
  </message>
  <message>
   <source>Risk (posterior median)</source>
   <translation>リスク（事後中央値）</translation>
  </message>
  <message>
   <source>Risk classes</source>
   <translation>リスククラス</translation>
  </message>
  <message>
   <source>Risk classes (Poisson mixture)</source>
   <translation>リスククラス（ポアソン混合モデル）</translation>
  </message>
  <message>
   <source>Risk in each period</source>
   <translation>期間別のリスク</translation>
  </message>
  <message>
   <source>Risk in {period}</source>
   <translation>{period} のリスク</translation>
  </message>
  <message>
   <source>Risk level</source>
   <translation>リスクの水準</translation>
  </message>
  <message>
   <source>Risk on the whole map</source>
   <translation>対象地域全体のリスク</translation>
  </message>
  <message>
   <source>Risk surface</source>
   <translation>リスク曲面</translation>
  </message>
  <message>
   <source>Risk without the areas' own factors (posterior median)</source>
   <translation>地域効果を除いたリスク（事後中央値）</translation>
  </message>
  <message>
   <source>Row {line} of “{path}”</source>
   <translation>「{path}」の {line} 行目</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” has a negative count in “{column}”. Correct it. If it is a correction of earlier dates, give running totals and set CUMULATIVE.</source>
   <translation>「{path}」の {line} 行目は、「{column}」の件数が負です。修正してください。以前の日付の訂正であれば、累計を与えて CUMULATIVE を設定してください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” has more cells than the header. Put quotation marks round any value that holds the separator.</source>
   <translation>「{path}」の {line} 行目は、見出しよりセルが多くなっています。区切り文字を含む値は引用符で囲んでください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” has no time in “{column}”. Fill it in.</source>
   <translation>「{path}」の {line} 行目は、「{column}」に時点がありません。入力してください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” has the age {value}. Give it in years, or leave it empty if it is unknown.</source>
   <translation>「{path}」の {line} 行目の年齢が {value} です。年単位で入力するか、不詳なら空欄にしてください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” has “{value}” in “{column}”, which is not a number. Correct it, or leave it empty.</source>
   <translation>「{path}」の {line} 行目の「{column}」の値「{value}」は数値ではありません。修正するか、空欄にしてください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” has “{value}” in “{column}”. Write dates as 2024-03-31.</source>
   <translation>「{path}」の {line} 行目の「{column}」の値が「{value}」です。日付は 2024-03-31 のように書いてください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” holds the areas, so the table is read on its side: its columns count as rows.</source>
   <translation>「{path}」の {line} 行目に地域が並んでいるため、行と列を入れ替えて読みます。以下では列を行として数えます。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” is negative in “{column}”. Correct it.</source>
   <translation>「{path}」の {line} 行目は、「{column}」が負の値です。修正してください。</translation>
  </message>
  <message>
   <source>Row {line} of “{path}” is not a single point. Give each case one position.</source>
   <translation>「{path}」の {line} 行目は単一のポイントではありません。1 件につき 1 点にしてください。</translation>
  </message>
  <message>
   <source>Rows</source>
   <translation>行数</translation>
  </message>
  <message>
   <source>Rows of the cases to use (column=value, comma-separated)</source>
   <translation>観測数の表で使う行（列=値、カンマ区切り）</translation>
  </message>
  <message>
   <source>Rows of “{path}”</source>
   <translation>「{path}」の行</translation>
  </message>
  <message>
   <source>Rows that may be meant for an area</source>
   <translation>いずれかの地域を指している可能性のある行</translation>
  </message>
  <message>
   <source>Rows that meet the filter: {rows}.</source>
   <translation>条件に合う行は {rows} 行です。</translation>
  </message>
  <message>
   <source>Rows to use (column=value, comma-separated)</source>
   <translation>使う行（列=値、カンマ区切り）</translation>
  </message>
  <message>
   <source>Rows to use in the table of cases (column=value)</source>
   <translation>観測数の表で使う行（列=値）</translation>
  </message>
  <message>
   <source>Rows to use in the table of population (column=value)</source>
   <translation>人口の表で使う行（列=値）</translation>
  </message>
  <message>
   <source>Rows with nothing in “{column}” are left out ({count}): rows {lines}.</source>
   <translation>「{column}」が空の行を除外しました（{count} 件）: {lines} 行目。</translation>
  </message>
  <message>
   <source>Rows withheld: {count} of {all}.</source>
   <translation>秘匿した行: {all} 行のうち {count} 行。</translation>
  </message>
  <message>
   <source>Rows without a time in “{column}” are left out ({count}). The first is row {line}.</source>
   <translation>「{column}」に時点のない行は除外します（{count} 件）。最初は {line} 行目です。</translation>
  </message>
  <message>
   <source>Rows {lines} of “{path}” are blank in {columns}, but don't fit under the label above them. If they belong to it, write it in. If they are totals, delete them.</source>
   <translation>「{path}」の {lines} 行目は {columns} が空ですが、上のラベルの内訳とは判断できません。内訳であればラベルを記入し、合計であれば行を削除してください。</translation>
  </message>
  <message>
   <source>Rows: {rows}. Columns: {columns}.</source>
   <translation>{rows} 行、{columns} 列です。</translation>
  </message>
  <message>
   <source>Run FleXScan's files</source>
   <translation>FleXScan のファイルを実行</translation>
  </message>
  <message>
   <source>Run a SaTScan project</source>
   <translation>SaTScan のプロジェクトを実行</translation>
  </message>
  <message>
   <source>Run it once, and again if the plugin asks for it after an upgrade of QGIS. On a computer without internet access, choose a folder of wheels (.whl files) downloaded elsewhere. It ends by compiling the methods, which takes a few minutes and spares their first runs the wait. If you cancel that part, the libraries and what is compiled by then are kept.</source>
   <translation>最初に一度実行してください。QGIS の更新後にプラグインから求められた場合は、もう一度実行します。インターネットに接続できないコンピュータでは、別の環境でダウンロードした wheel（.whl ファイル）のフォルダを選択してください。最後に各手法をコンパイルします。数分かかりますが、初回の実行で待つ必要がなくなります。コンパイル中にキャンセルしても、ライブラリとコンパイル済みの分は残ります。</translation>
  </message>
  <message>
   <source>Runs of years must be of one length, and follow one another without overlap.</source>
   <translation>複数年の期間は、同じ長さで、重ならずに続くようにしてください。</translation>
  </message>
  <message>
   <source>SD inside</source>
   <translation>クラスター内の標準偏差</translation>
  </message>
  <message>
   <source>SD outside</source>
   <translation>クラスター外の標準偏差</translation>
  </message>
  <message>
   <source>SMR</source>
   <translation>SMR</translation>
  </message>
  <message>
   <source>SMR map</source>
   <translation>SMR 地図</translation>
  </message>
  <message>
   <source>STANDARD and STANDARD_TABLE both give the standard population. Clear one.</source>
   <translation>STANDARD と STANDARD_TABLE の両方で基準人口が指定されています。どちらか一方にしてください。</translation>
  </message>
  <message>
   <source>SaTScan parameter files (*.prm)</source>
   <translation>SaTScan パラメータファイル (*.prm)</translation>
  </message>
  <message>
   <source>SaTScan project</source>
   <translation>SaTScan プロジェクト</translation>
  </message>
  <message>
   <source>Sampling until the chains converge, for at most {count} sweeps.</source>
   <translation>チェーンが収束するまで、最大 {count} スイープのサンプリングを行います。</translation>
  </message>
  <message>
   <source>Scale (km)</source>
   <translation>スケール（km）</translation>
  </message>
  <message>
   <source>Scale with the strongest evidence (km)</source>
   <translation>p 値が最小となるスケール（km）</translation>
  </message>
  <message>
   <source>Scales (km, comma-separated; default: chosen from the map)</source>
   <translation>スケール（km、カンマ区切り、既定は地図から決定）</translation>
  </message>
  <message>
   <source>Scales (km, comma-separated; empty: chosen from the map)</source>
   <translation>スケール（km、カンマ区切り、空欄なら地図から決定）</translation>
  </message>
  <message>
   <source>Scales chosen from the map: {scales} km.</source>
   <translation>地図から決めたスケール: {scales} km。</translation>
  </message>
  <message>
   <source>Scan for differing trends</source>
   <translation>時間トレンドの地域差のスキャン</translation>
  </message>
  <message>
   <source>Scan of people's values</source>
   <translation>個人の値のスキャン</translation>
  </message>
  <message>
   <source>Score (z)</source>
   <translation>スコア（z）</translation>
  </message>
  <message>
   <source>Score test's scale (km; default: 0.4 of the reach)</source>
   <translation>スコア検定のスケール（km、既定はクラスターの及ぶ距離の 0.4 倍）</translation>
  </message>
  <message>
   <source>Secondary clusters without overlap (SECONDARY) are quicker than the Gini index.</source>
   <translation>SECONDARY は、ジニ係数より「重なりなし」のほうが速くなります。</translation>
  </message>
  <message>
   <source>See: {names}</source>
   <translation>参照: {names}</translation>
  </message>
  <message>
   <source>Segi's world standard</source>
   <translation>世界人口（Segi）</translation>
  </message>
  <message>
   <source>Sending the study's data to the Dask scheduler {address} and its workers.</source>
   <translation>解析データを Dask スケジューラ {address} とそのワーカーに送信します。</translation>
  </message>
  <message>
   <source>Separate groups</source>
   <translation>連結グループの数</translation>
  </message>
  <message>
   <source>Separate the fields with half-width spaces or tabs.</source>
   <translation>項目は半角スペースかタブで区切ってください。</translation>
  </message>
  <message>
   <source>Setting</source>
   <translation>設定項目</translation>
  </message>
  <message>
   <source>Settings</source>
   <translation>設定</translation>
  </message>
  <message>
   <source>Several Dask workers died on the same task. Give them more memory, and read their logs.</source>
   <translation>同じタスクで複数の Dask ワーカーが停止しました。ワーカーのメモリを増やし、ログを確認してください。</translation>
  </message>
  <message>
   <source>Several columns are called {names}. Rename all but one.</source>
   <translation>{names} という名前の列が複数あります。1 つを残して名前を変えてください。</translation>
  </message>
  <message>
   <source>Several columns could hold the codes: {columns}. Name one in TABLE_CODE.</source>
   <translation>コードの列の候補が複数あります: {columns}。TABLE_CODE で指定してください。</translation>
  </message>
  <message>
   <source>Several columns hold the same age class: {columns}. Keep one set of them, or give its heading as the column's name.</source>
   <translation>同じ年齢階級の列が複数あります: {columns}。1 組だけ残すか、その組の見出しを列名として指定してください。</translation>
  </message>
  <message>
   <source>Several columns of “{path}” stand for one time: {columns}. Keep one of them.</source>
   <translation>「{path}」の複数の列が同じ時点を表しています: {columns}。1 つだけ残してください。</translation>
  </message>
  <message>
   <source>Shape</source>
   <translation>形状</translation>
  </message>
  <message>
   <source>Shape of the windows</source>
   <translation>ウィンドウの形</translation>
  </message>
  <message>
   <source>Share of areas that score as high as the focus</source>
   <translation>スコアが発生源と同等以上になる地域の割合</translation>
  </message>
  <message>
   <source>Share of maps</source>
   <translation>シミュレーションに占める割合</translation>
  </message>
  <message>
   <source>Sheet (default: the first)</source>
   <translation>シート（既定は最初のシート）</translation>
  </message>
  <message>
   <source>Sheet of the cases</source>
   <translation>観測数の表のシート</translation>
  </message>
  <message>
   <source>Sheet of the population</source>
   <translation>人口の表のシート</translation>
  </message>
  <message>
   <source>Shift</source>
   <translation>移動</translation>
  </message>
  <message>
   <source>Shift_JIS (CP932)</source>
   <translation>Shift_JIS（CP932）</translation>
  </message>
  <message>
   <source>Short survival</source>
   <translation>短い生存時間</translation>
  </message>
  <message>
   <source>Shortened here. The warnings ({count}) follow in full.</source>
   <translation>ここでは一部を省略しています。警告（{count} 件）の全文はこの後にあります。</translation>
  </message>
  <message>
   <source>Shown from</source>
   <translation>表示開始日</translation>
  </message>
  <message>
   <source>Shown until</source>
   <translation>表示終了日</translation>
  </message>
  <message>
   <source>Shrinkage</source>
   <translation>推定値の縮約</translation>
  </message>
  <message>
   <source>Significance</source>
   <translation>有意性</translation>
  </message>
  <message>
   <source>Significance level</source>
   <translation>有意水準</translation>
  </message>
  <message>
   <source>Simplified Chinese (GB18030, GBK)</source>
   <translation>簡体字中国語（GB18030、GBK）</translation>
  </message>
  <message>
   <source>Simulated maps for each risk</source>
   <translation>リスクごとのシミュレーション回数</translation>
  </message>
  <message>
   <source>Simulated maps without a cluster</source>
   <translation>クラスターがない場合のシミュレーション</translation>
  </message>
  <message>
   <source>Size and excess</source>
   <translation>大きさと超過リスク</translation>
  </message>
  <message>
   <source>Small or local differences may not show.</source>
   <translation>小さな差や局所的な差は検出できないことがあります。</translation>
  </message>
  <message>
   <source>Smallest effective sample size</source>
   <translation>有効サンプルサイズの最小値</translation>
  </message>
  <message>
   <source>Smallest radius (km)</source>
   <translation>最小半径（km）</translation>
  </message>
  <message>
   <source>Smallest risk found with 80% power</source>
   <translation>検出力 80% で検出できる最小のリスク</translation>
  </message>
  <message>
   <source>Smoothed proportion</source>
   <translation>平滑化した割合</translation>
  </message>
  <message>
   <source>Smoothed ratio ({scale} is as expected)</source>
   <translation>平滑化した比（{scale} が期待数と同じ水準）</translation>
  </message>
  <message>
   <source>Smoothed risk in each period</source>
   <translation>期間別の平滑化リスク</translation>
  </message>
  <message>
   <source>Smoothed risk map</source>
   <translation>平滑化したリスクの地図</translation>
  </message>
  <message>
   <source>So is a count that leaves only 1 to {most} people uncounted.</source>
   <translation>該当しない人が 1 人から {most} 人しかいない場合も同様です。</translation>
  </message>
  <message>
   <source>So is its whole 95% interval.</source>
   <translation>95% 区間の下限も、この比を上回っています。</translation>
  </message>
  <message>
   <source>Some areas have several names in “{field}”, and go by the first in order: {codes}.</source>
   <translation>「{field}」に複数の名前がある地域では、並び順で最初の名前を使います: {codes}。</translation>
  </message>
  <message>
   <source>Some counts are fractions. Check that they are {cases}, and not rates.</source>
   <translation>小数の件数があります。率ではなく{cases}数であることを確認してください。</translation>
  </message>
  <message>
   <source>Some counts are missing, so the true number may be higher.</source>
   <translation>欠測の件数があるため、実際の数はこれより多い可能性があります。</translation>
  </message>
  <message>
   <source>Some dates in “{field}” are out of step with all others, which makes the periods shorter. Check them: {rows}.</source>
   <translation>「{field}」に、ほかの日付の間隔から外れた日付があるため、期間が短くなります。確認してください: {rows}。</translation>
  </message>
  <message>
   <source>Some draws reached the limit of {count} centres, so their number is understated. Lower PRIOR_CENTRES, or use a smoothing model if the risk varies all over the map.</source>
   <translation>一部のサンプルで中心の数が上限の {count} 個に達したため、その数は過小に推定されています。PRIOR_CENTRES を小さくするか、リスクが地図全体で変動する場合は平滑化モデルを使用してください。</translation>
  </message>
  <message>
   <source>Some libraries are missing: {names}.</source>
   <translation>必要なライブラリがありません: {names}。</translation>
  </message>
  <message>
   <source>Some points are totals of others (“{value}” in “{column}”). Choose one kind with ROW_FILTER.</source>
   <translation>他のポイントの合計であるポイントがあります（「{column}」の「{value}」）。ROW_FILTER でどちらかを選んでください。</translation>
  </message>
  <message>
   <source>Some shapes lie outside their CRS, and can't be drawn. Check the layer's CRS.</source>
   <translation>CRS の範囲外にある図形があり、描画できません。レイヤの CRS を確認してください。</translation>
  </message>
  <message>
   <source>Some strata have no row for these areas, and count as empty: {codes}.</source>
   <translation>次の地域には行のない層があり、その層は 0 人として扱います: {codes}。</translation>
  </message>
  <message>
   <source>Some times in “{field}” lie far from all others ({low} to {high}), and are used as they are. Check them: {rows}.</source>
   <translation>「{field}」に、ほかの時点（{low} から {high}）から大きく離れた時点があります。そのまま使いますので、確認してください: {rows}。</translation>
  </message>
  <message>
   <source>Source of the data</source>
   <translation>データの出典</translation>
  </message>
  <message>
   <source>Source of the data (default: the layer's)</source>
   <translation>データの出典（既定: レイヤの出典）</translation>
  </message>
  <message>
   <source>Source: where the counts come from</source>
   <translation>出典（件数の出どころ）</translation>
  </message>
  <message>
   <source>Source: {source}</source>
   <translation>出典：{source}</translation>
  </message>
  <message>
   <source>Source: {source}.</source>
   <translation>出典：{source}。</translation>
  </message>
  <message>
   <source>Space-time scan (Kulldorff)</source>
   <translation>時空間スキャン検定（Kulldorff）</translation>
  </message>
  <message>
   <source>Spatial dependence (rho)</source>
   <translation>空間依存性（rho）</translation>
  </message>
  <message>
   <source>Spatial share of the variance</source>
   <translation>分散に占める空間成分の割合</translation>
  </message>
  <message>
   <source>Split</source>
   <translation>分割</translation>
  </message>
  <message>
   <source>Standard deviation</source>
   <translation>標準偏差</translation>
  </message>
  <message>
   <source>Standard deviation of the area effects</source>
   <translation>地域効果の標準偏差</translation>
  </message>
  <message>
   <source>Standard deviation of the areas' risks beyond chance</source>
   <translation>地域のリスクの標準偏差（偶然変動を除く）</translation>
  </message>
  <message>
   <source>Standard population</source>
   <translation>基準人口</translation>
  </message>
  <message>
   <source>Standard's column of population</source>
   <translation>基準人口の表の人口の列</translation>
  </message>
  <message>
   <source>Standard's sheet</source>
   <translation>基準人口の表のシート</translation>
  </message>
  <message>
   <source>Standard: {standard}; {ages}</source>
   <translation>基準人口：{standard}、{ages}</translation>
  </message>
  <message>
   <source>Standardised contribution</source>
   <translation>標準化した寄与率</translation>
  </message>
  <message>
   <source>Standardised mortality ratio (SMR)</source>
   <translation>標準化死亡比（SMR）</translation>
  </message>
  <message>
   <source>Steps between MEET's default scales</source>
   <translation>MEET の既定のスケールの刻み方</translation>
  </message>
  <message>
   <source>Stone's test of a risk that falls from band to band gives {p}, against chance alone.</source>
   <translation>遠い距離帯ほどリスクが下がるかを調べる Stone の検定では、{p}（偶然変動のみを考慮）です。</translation>
  </message>
  <message>
   <source>Strata</source>
   <translation>層</translation>
  </message>
  <message>
   <source>Strata × locations and periods</source>
   <translation>層の数 × 地点と期間の数</translation>
  </message>
  <message>
   <source>Stratum</source>
   <translation>層</translation>
  </message>
  <message>
   <source>Stratum {stratum} spans rows {lines} of the reference, whose rates can't be merged without populations. Add those, or keep one row for it.</source>
   <translation>層 {stratum} は基準集団の表の {lines} 行目にまたがり、人口がないと率を統合できません。人口を追加するか、この層の行を 1 つにしてください。</translation>
  </message>
  <message>
   <source>Strongest evidence</source>
   <translation>p 値が最小の点</translation>
  </message>
  <message>
   <source>Study region (polygons)</source>
   <translation>対象地域（ポリゴン）</translation>
  </message>
  <message>
   <source>Subject</source>
   <translation>主題</translation>
  </message>
  <message>
   <source>Subject: what is counted, among whom and when</source>
   <translation>主題（何を、どの集団で、いつ数えたか）</translation>
  </message>
  <message>
   <source>Subject: {subject}</source>
   <translation>主題：{subject}</translation>
  </message>
  <message>
   <source>Summary of findings</source>
   <translation>結果の要約</translation>
  </message>
  <message>
   <source>Summed here: {strata}.</source>
   <translation>合計した層：{strata}。</translation>
  </message>
  <message>
   <source>Survival (exponential)</source>
   <translation>生存時間（指数分布）</translation>
  </message>
  <message>
   <source>Survival time</source>
   <translation>生存時間</translation>
  </message>
  <message>
   <source>Swap between temperatures</source>
   <translation>温度間の交換</translation>
  </message>
  <message>
   <source>Switch of order</source>
   <translation>順序の入れ替え</translation>
  </message>
  <message>
   <source>TABLE must be an .xlsx or a .csv file.</source>
   <translation>TABLE には .xlsx または .csv ファイルを指定してください。</translation>
  </message>
  <message>
   <source>Table (CSV or Excel, as downloaded)</source>
   <translation>表（ダウンロードしたままの CSV または Excel）</translation>
  </message>
  <message>
   <source>Table of cases or deaths</source>
   <translation>症例数または死亡数の表</translation>
  </message>
  <message>
   <source>Table of cases, if they are in another file</source>
   <translation>観測数の表（別のファイルにある場合）</translation>
  </message>
  <message>
   <source>Table of population by age class</source>
   <translation>年齢階級別の人口の表</translation>
  </message>
  <message>
   <source>Table of population by year and age class</source>
   <translation>年次別・年齢階級別の人口の表</translation>
  </message>
  <message>
   <source>Table of populations by stratum</source>
   <translation>層別の人口の表</translation>
  </message>
  <message>
   <source>Taken as</source>
   <translation>扱い</translation>
  </message>
  <message>
   <source>Taken as a whole, it is higher than the rest of the map ({p}).</source>
   <translation>このクラスターは全体として、地図のほかの部分より高い水準です（{p}）。</translation>
  </message>
  <message>
   <source>Taken as a whole, it is lower than the rest of the map ({p}).</source>
   <translation>このクラスターは全体として、地図のほかの部分より低い水準です（{p}）。</translation>
  </message>
  <message>
   <source>Taking each of {areas} as the focus in turn gives a score at least as high for {count} ({share}%).</source>
   <translation>{areas}を順に発生源とみなすと、{count} 地域（{share}%）で同等以上のスコアが得られます。</translation>
  </message>
  <message>
   <source>Taking each of {areas} as the focus in turn never gives so high a score.</source>
   <translation>{areas}を順に発生源とみなしても、同等以上のスコアになる地域はありません。</translation>
  </message>
  <message>
   <source>Tango's index</source>
   <translation>Tango の指標</translation>
  </message>
  <message>
   <source>Tango's test for clustering (MEET)</source>
   <translation>Tango の集積性検定（MEET）</translation>
  </message>
  <message>
   <source>Temporal scan</source>
   <translation>時間スキャン</translation>
  </message>
  <message>
   <source>Test at each scale</source>
   <translation>スケールごとの検定</translation>
  </message>
  <message>
   <source>Text encoding</source>
   <translation>文字コード</translation>
  </message>
  <message>
   <source>Text files (*.txt)</source>
   <translation>テキストファイル (*.txt)</translation>
  </message>
  <message>
   <source>That is near the largest allowed, so areas may differ more.</source>
   <translation>この値は許される上限に近いため、地域間のばらつきはもっと大きいかもしれません。</translation>
  </message>
  <message>
   <source>That is near the smallest allowed, so areas may differ less.</source>
   <translation>この値は許される下限に近いため、地域間のばらつきはもっと小さいかもしれません。</translation>
  </message>
  <message>
   <source>That is no time. Use numbers, or dates such as 2024-03-31.</source>
   <translation>時点として読めません。数値か、2024-03-31 のような日付にしてください。</translation>
  </message>
  <message>
   <source>That method is told where to look, so this holds only for a place chosen beforehand.</source>
   <translation>この手法は調べる場所を指定して使うため、この結果が当てはまるのは、場所を事前に決めた場合だけです。</translation>
  </message>
  <message>
   <source>That risk is relative to far-off areas and fades with distance: within {km} km, {cases} would number about {raised} instead of {usual}.</source>
   <translation>この相対リスクは遠方の地域を基準とした値で、中心から離れるほど小さくなります。{km} km 以内の{cases}数は、クラスターがなければ {usual} のところ、約 {raised} になる計算です。</translation>
  </message>
  <message>
   <source>That test does not allow for the ordinary differences among areas.</source>
   <translation>この検定は、地域間にふつうに見られるばらつきを考慮していません。</translation>
  </message>
  <message>
   <source>The 95% interval lies above {level} in {high} and below it in {low}.</source>
   <translation>95% 区間が基準（{level}）を上回るのは {high}、下回るのは {low}です。</translation>
  </message>
  <message>
   <source>The Dask client is not installed. Install the Python package distributed.</source>
   <translation>Dask クライアントがインストールされていません。Python パッケージ distributed をインストールしてください。</translation>
  </message>
  <message>
   <source>The Dask scheduler {address} can't be reached ({reason}). Check that it is running, and its address and certificates. To work on this computer instead, clear DISEASEMAP_SCHEDULER and the provider's setting.</source>
   <translation>Dask スケジューラ {address} に接続できません（{reason}）。起動しているか、アドレスと証明書が正しいかを確認してください。このコンピュータで実行するには、DISEASEMAP_SCHEDULER とプロバイダの設定を空にしてください。</translation>
  </message>
  <message>
   <source>The Dask scheduler {address} can't work with this computer's client. Use the same versions of Python and distributed everywhere.</source>
   <translation>Dask スケジューラ {address} は、このコンピュータのクライアントと互換性がありません。すべてのマシンで Python と distributed のバージョンをそろえてください。</translation>
  </message>
  <message>
   <source>The Dask scheduler {address} has no workers. Start some, and run again.</source>
   <translation>Dask スケジューラ {address} にワーカーがありません。ワーカーを起動してから、もう一度実行してください。</translation>
  </message>
  <message>
   <source>The Dask scheduler {address} is named, but the Dask client is missing or too old. Run diseasemap:setup with DASK ticked, or clear DISEASEMAP_SCHEDULER and the provider's setting.</source>
   <translation>Dask スケジューラ {address} が指定されていますが、Dask クライアントがないか、古すぎます。DASK を有効にして diseasemap:setup を実行するか、DISEASEMAP_SCHEDULER とプロバイダの設定を空にしてください。</translation>
  </message>
  <message>
   <source>The Dask worker {worker} has {theirs}, but this computer has {ours}. Install the same versions on every worker, and restart the workers.</source>
   <translation>Dask ワーカー {worker} は {theirs} ですが、このコンピュータは {ours} です。すべてのワーカーに同じバージョンをインストールし、ワーカーを再起動してください。</translation>
  </message>
  <message>
   <source>The Gini choice of clusters is for scans without time. Report them by LLR instead.</source>
   <translation>ジニ係数によるクラスターの選択は、時間を含まないスキャン専用です。対数尤度比の順で報告してください。</translation>
  </message>
  <message>
   <source>The Gini index chooses clusters in space only. Leave SECONDARY as it is by default.</source>
   <translation>ジニ係数によるクラスターの選択は、時間を含まないスキャンでのみ使えます。SECONDARY は既定のままにしてください。</translation>
  </message>
  <message>
   <source>The Gini index chose these clusters among windows of up to {share}% of the expected count or population.</source>
   <translation>これらのクラスターは、期待数または人口の {share}% 以下のウィンドウの中から、ジニ係数で選びました。</translation>
  </message>
  <message>
   <source>The Gini index is of cases and expected counts, so it can't choose among these clusters.</source>
   <translation>ジニ係数は観測数と期待数から求めるため、これらのクラスターの選択には使えません。</translation>
  </message>
  <message>
   <source>The Python {version} program that belongs to QGIS was not found. Put its folder on PATH and restart QGIS.</source>
   <translation>QGIS が使用する Python {version} の実行ファイルが見つかりません。そのフォルダを PATH に追加して、QGIS を再起動してください。</translation>
  </message>
  <message>
   <source>The SMR and the EBSMR agree: in no area do they differ by more than {points} points, where 100 is as expected.</source>
   <translation>SMR と EBSMR はおおむね一致しており、差が {points} ポイントを超える地域はありません（100 が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>The SMR and the EBSMR differ by more than {points} points in {moved} of the {areas} areas. SMRs run from {raw} and EBSMRs from {smoothed}, where 100 is as expected. Where they differ, the SMR rests on small numbers, so quote the EBSMR.</source>
   <translation>{areas} 地域のうち {moved} 地域で、SMR と EBSMR の差が {points} ポイントを超えています。SMR の範囲は {raw}、EBSMR の範囲は {smoothed} です（100 が期待数と同じ水準）。差の大きい地域の SMR は少ない観測数に基づいていて不安定なため、引用には EBSMR を使ってください。</translation>
  </message>
  <message>
   <source>The Shapefile declares no encoding, and its text is read as {encoding}.</source>
   <translation>シェープファイルに文字コードの指定がないため、{encoding} として読みます。</translation>
  </message>
  <message>
   <source>The adjustments leave no usable expected counts. Check the relative risks and the trend.</source>
   <translation>調整後の期待数が使えない値になります。相対リスクとトレンドを確認してください。</translation>
  </message>
  <message>
   <source>The age class {label} can't be fitted to those of {standard} ({others}). Regroup the table, or give a STANDARD_TABLE with its classes.</source>
   <translation>年齢階級 {label} を{standard}の階級（{others}）に合わせられません。表の階級をまとめ直すか、同じ階級の STANDARD_TABLE を指定してください。</translation>
  </message>
  <message>
   <source>The age class “{label}” does not nest with the reference's classes ({others}). Regroup one table.</source>
   <translation>年齢階級「{label}」は、基準集団の表の階級（{others}）と入れ子になりません。どちらかの表の階級を組み替えてください。</translation>
  </message>
  <message>
   <source>The age classes “{one}” and “{other}” overlap, so people would count twice. Remove one.</source>
   <translation>年齢階級「{one}」と「{other}」が重なっており、二重に数えてしまいます。一方を除いてください。</translation>
  </message>
  <message>
   <source>The ages asked for, {ages}, cut through the class {label} of {owner}. Make MIN_AGE a class's first age and MAX_AGE a class's last: for “under 75”, MAX_AGE is 74.</source>
   <translation>指定した年齢 {ages} は、{owner}の階級 {label} の途中で区切られます。MIN_AGE は階級の最初の年齢、MAX_AGE は階級の最後の年齢にしてください。「75 歳未満」なら MAX_AGE は 74 です。</translation>
  </message>
  <message>
   <source>The area's row that is called the total is used.</source>
   <translation>その地域の総数とされる行を使います。</translation>
  </message>
  <message>
   <source>The areas already have the codes that the history of mergers leads to.</source>
   <translation>地域のコードは、すでに合併の履歴を適用した後のものです。</translation>
  </message>
  <message>
   <source>The areas are too large to show how the risk changes within {distance}.</source>
   <translation>地域区分が粗いため、{distance} 以内でのリスクの変化はわかりません。</translation>
  </message>
  <message>
   <source>The areas differ no more than chance explains, so p_extra equals the p-value.</source>
   <translation>偶然変動を超える地域間のばらつきはみられないため、p_extra は通常の p 値と同じです。</translation>
  </message>
  <message>
   <source>The areas have no shapes to draw.</source>
   <translation>地域に描画できる図形がありません。</translation>
  </message>
  <message>
   <source>The areas' names are taken from “{field}”.</source>
   <translation>地域の名称は「{field}」から取ります。</translation>
  </message>
  <message>
   <source>The areas' risks, averaged with their expected counts as weights. A trend is the straight line through the log of a risk, and its interval does not say how well a line fits, nor what comes next.</source>
   <translation>各地域のリスクを期待数で重み付けした平均です。トレンドはリスクの対数に当てはめた直線で、その区間は直線の当てはまりの良さや今後の推移を示すものではありません。</translation>
  </message>
  <message>
   <source>The areas' “{column}” add up to {ours}, which is more than the table's own total of {theirs}. Check that no area of the layer lies within another.</source>
   <translation>各地域の「{column}」の合計は {ours} で、表自体の総数 {theirs} を上回ります。レイヤの地域がほかの地域に含まれていないか確認してください。</translation>
  </message>
  <message>
   <source>The background has no times, so it is taken to be the same in every period.</source>
   <translation>背景に時点がないため、どの期間でも同じとみなします。</translation>
  </message>
  <message>
   <source>The base is the population alone, which is not adjusted for age. Unless it is of one narrow age group, the result may only reflect differences in age. To adjust it, run “Expected counts” (expected) on a table by age, and give its result as EXPECTED to a Poisson model.</source>
   <translation>人口だけを基準にしており、年齢調整されていません。狭い年齢層に限ったデータでなければ、結果は年齢構成の違いを反映しているだけかもしれません。調整するには、年齢階級別の表で「期待数の計算」（expected）を実行し、その結果をポアソンモデルの EXPECTED に指定してください。</translation>
  </message>
  <message>
   <source>The base is the same in every period, so a change in the population shows as a change in risk.</source>
   <translation>分母が全期間で同じため、人口の変化もリスクの変化として現れます。</translation>
  </message>
  <message>
   <source>The best bandwidth is the widest tried, so the controls are taken to be spread almost evenly. If people are not, add controls or use case-control labels (METHOD 0).</source>
   <translation>最適なバンド幅が試した中の最大値となったため、対照はほぼ一様に分布しているものとして扱われます。実際の人口分布が一様でなければ、対照を増やすか、症例・対照のラベルによる方法（METHOD 0）を使ってください。</translation>
  </message>
  <message>
   <source>The best fit is at the edge of the prior's range, where it allows no spread between areas.</source>
   <translation>最もよく当てはまるのは、事前分布のパラメータが範囲の端にあり、地域間のばらつきが 0 となる場合です。</translation>
  </message>
  <message>
   <source>The best scale is the largest tried (SCALES_KM), so the excess may reach farther.</source>
   <translation>調べたうちで最大のスケール（SCALES_KM）で根拠が最も強いため、超過はさらに遠くまで及んでいる可能性があります。</translation>
  </message>
  <message>
   <source>The best scale is the smallest tried (SCALES_KM), so the excess may be more local.</source>
   <translation>調べたうちで最小のスケール（SCALES_KM）で根拠が最も強いため、超過はさらに狭い範囲に限られる可能性があります。</translation>
  </message>
  <message>
   <source>The binomial model has no WEEKDAYS. Turn it off, or choose the Poisson model.</source>
   <translation>二項モデルでは WEEKDAYS を使えません。オフにするか、ポアソンモデルを選んでください。</translation>
  </message>
  <message>
   <source>The binomial model has no log-linear trend. Choose another TREND, or the Poisson model.</source>
   <translation>二項モデルでは対数線形トレンドを使えません。別の TREND か、ポアソンモデルを選んでください。</translation>
  </message>
  <message>
   <source>The binomial model needs the people at risk in every row. Choose a POPULATION without gaps.</source>
   <translation>二項モデルには、すべての行の人口が必要です。欠測値のない POPULATION を選んでください。</translation>
  </message>
  <message>
   <source>The binomial model rounds the fractions in “{field}” up.</source>
   <translation>二項モデルでは「{field}」の小数を切り上げます。</translation>
  </message>
  <message>
   <source>The case file has populations, though the model is Poisson</source>
   <translation>ポアソンモデルだが、症例ファイルの値は人口</translation>
  </message>
  <message>
   <source>The cases add up to less than one, which can't be simulated. Use counts, not rates.</source>
   <translation>観測数の合計が 1 未満のため、シミュレーションできません。率ではなく件数を使ってください。</translation>
  </message>
  <message>
   <source>The categories, lowest first: {names}.</source>
   <translation>カテゴリ（低い順）: {names}。</translation>
  </message>
  <message>
   <source>The categories: {names}.</source>
   <translation>カテゴリ: {names}。</translation>
  </message>
  <message>
   <source>The category</source>
   <translation>カテゴリー</translation>
  </message>
  <message>
   <source>The chains run until they converge. At this pace that takes at least {least} more, and up to {most}.</source>
   <translation>チェーンは収束するまで続きます。このペースでは、少なくともあと {least}、長ければ {most}かかります。</translation>
  </message>
  <message>
   <source>The chosen model has no such prior, so {names} played no part.</source>
   <translation>選んだモデルにはこの事前分布がないため、{names} は使われていません。</translation>
  </message>
  <message>
   <source>The chosen model uses no neighbours, so their settings played no part.</source>
   <translation>選んだモデルは隣接関係を使わないため、その設定は使われていません。</translation>
  </message>
  <message>
   <source>The clearest high proportion is in {place}: {observed} out of {population}, where the overall proportion would give {expected}.</source>
   <translation>割合が高いことが最も明確なのは {place} で、{population} 人中 {observed} 人です（全体の割合から期待されるのは {expected} 人）。</translation>
  </message>
  <message>
   <source>The clearest high ratio is in {place} in {period}, at {ratio} (95% interval {low} to {high}), which includes any change over time that the whole map shares.</source>
   <translation>比が高いことが最も明確なのは {period} の {place} で、{ratio}（95% 区間 {low}～{high}）です。この値には、対象地域全体に共通する経時変化も含まれます。</translation>
  </message>
  <message>
   <source>The clearest high ratio is in {place}, at {ratio} (95% interval {low} to {high}): {comparison}.</source>
   <translation>比の高さが最も明確なのは{place}で、{ratio}（95% 区間 {low}～{high}）です。{comparison} です。</translation>
  </message>
  <message>
   <source>The clearest two follow.</source>
   <translation>最も明確なのは次の 2 地域です。</translation>
  </message>
  <message>
   <source>The clusters as the project reports them</source>
   <translation>プロジェクトの設定で報告されるクラスター</translation>
  </message>
  <message>
   <source>The clusters of OVERLAY do not add up from the areas of INPUT, so they can't be checked for what they would disclose. Give a scan of the same counts, areas and periods, in the same CRS.</source>
   <translation>OVERLAY のクラスターの数が INPUT の地域の合計と合わないため、何が開示されるかを確認できません。同じ観測数、地域、期間、CRS でのスキャンの結果を指定してください。</translation>
  </message>
  <message>
   <source>The clusters with fewer {cases} than chance would explain cover {areas}.</source>
   <translation>偶然では説明しにくいほど{cases}数が少ないクラスターは、{areas}にわたります。</translation>
  </message>
  <message>
   <source>The clusters with more {cases} than chance would explain cover {areas}.</source>
   <translation>偶然では説明しにくいほど{cases}数が多いクラスターは、{areas}にわたります。</translation>
  </message>
  <message>
   <source>The codes are in column {number}, {title}.</source>
   <translation>コードは {number} 列目（{title}）です。</translation>
  </message>
  <message>
   <source>The codes in “{codes}” and the names in “{names}” point to different areas ({rows}). Name the column to trust in TABLE_CODE.</source>
   <translation>「{codes}」のコードと「{names}」の名称が別の地域を指しています（{rows}）。優先する列を TABLE_CODE に指定してください。</translation>
  </message>
  <message>
   <source>The column also has zeros written as 0.</source>
   <translation>この列には 0 と書かれたゼロもあります。</translation>
  </message>
  <message>
   <source>The columns of dates add up to {ours}, but “{column}” to {theirs}. Check for a column whose header was not read as a date.</source>
   <translation>日付の列の合計は {ours} ですが、「{column}」の合計は {theirs} です。見出しが日付として読まれなかった列がないか確認してください。</translation>
  </message>
  <message>
   <source>The combined report opens with each one's finding and warnings, and then holds each in full. Where the SMR, the EBSMR, MEET or a scan ran on the same counts, it says how they agree or differ.</source>
   <translation>結合したレポートは、冒頭に各レポートの結論と警告を示し、続いてそれぞれの全文を収めます。SMR、EBSMR、MEET、スキャン検定を同じ観測数に対して実行した場合は、結果の一致点と相違点も示します。</translation>
  </message>
  <message>
   <source>The command can't repeat this run as it stands. Export the features that the settings describe to a file, and put its path in place of {names}.</source>
   <translation>このコマンドは、そのままでは同じ実行を再現できません。設定に書かれた地物をファイルに書き出し、{names} をそのパスに置き換えてください。</translation>
  </message>
  <message>
   <source>The compiled code is kept, so later runs do not wait for it.</source>
   <translation>コンパイルの結果は保存されるため、次回からこの待ち時間はありません。</translation>
  </message>
  <message>
   <source>The connection is not encrypted. Use a tls:// address for health data.</source>
   <translation>接続は暗号化されていません。健康データには tls:// のアドレスを使ってください。</translation>
  </message>
  <message>
   <source>The controls are packed more tightly than the kernel estimate can follow, so towns may show as clusters. Use case-control labels (METHOD 0), or a smaller region.</source>
   <translation>対照がカーネル推定の解像度より密に集まっているため、市街地がクラスターとして現れることがあります。症例・対照ラベル（METHOD 0）を使うか、より狭い地域を選んでください。</translation>
  </message>
  <message>
   <source>The controls' leave-one-out likelihood is highest at a bandwidth of {km} km.</source>
   <translation>対照の leave-one-out 尤度は、バンド幅 {km} km で最大になります。</translation>
  </message>
  <message>
   <source>The coordinates are Cartesian. Choose their CRS to place the result on a map.</source>
   <translation>座標は直交座標です。結果を地図に重ねるには、座標の CRS を選んでください。</translation>
  </message>
  <message>
   <source>The coordinates are latitudes and longitudes, but CRS ({crs}) is not geographic. Leave CRS empty.</source>
   <translation>座標は緯度・経度ですが、CRS（{crs}）は地理座標系ではありません。CRS を空欄にしてください。</translation>
  </message>
  <message>
   <source>The coordinates are x and y, not latitude and longitude</source>
   <translation>座標は緯度・経度ではなく x と y</translation>
  </message>
  <message>
   <source>The coordinates have no CRS, so distances are in their own unit, not km. Choose CRS for km.</source>
   <translation>座標に CRS がないため、距離は km ではなく座標の単位になります。km にするには CRS を選んでください。</translation>
  </message>
  <message>
   <source>The count</source>
   <translation>人数</translation>
  </message>
  <message>
   <source>The count is above the population. For expected counts, choose Poisson and turn off HAS_POPULATION.</source>
   <translation>観測数が人口を超えています。期待数であれば、ポアソンモデルを選び、HAS_POPULATION をオフにしてください。</translation>
  </message>
  <message>
   <source>The counts are added up over “{column}” ({labels}).</source>
   <translation>件数を「{column}」（{labels}）について合計します。</translation>
  </message>
  <message>
   <source>The counts are called deaths, going by the subject, their heading or an earlier step.</source>
   <translation>主題、列名、または前の処理から判断して、件数を死亡数と表記します。</translation>
  </message>
  <message>
   <source>The counts are running totals</source>
   <translation>件数は累計</translation>
  </message>
  <message>
   <source>The counts cover {years} years, and the rates are for one year.</source>
   <translation>数は {years} 年分で、率は 1 年あたりです。</translation>
  </message>
  <message>
   <source>The counts hardly ever fall from one date to the next. If they are running totals, set CUMULATIVE.</source>
   <translation>件数が前の日付より減ることがほとんどありません。累計であれば、CUMULATIVE を設定してください。</translation>
  </message>
  <message>
   <source>The counts of {areas} are withheld to protect privacy.</source>
   <translation>プライバシー保護のため、{areas}の数は秘匿しています。</translation>
  </message>
  <message>
   <source>The counts vary no more than chance gives, so there is no sign that proportions differ. Every area gets the overall proportion, with that proportion's interval.</source>
   <translation>観測数のばらつきは偶然の範囲内で、割合に地域差がある兆候はありません。すべての地域に全体の割合とその区間を与えます。</translation>
  </message>
  <message>
   <source>The counts vary no more than chance gives, so there is no sign that risks differ. Every area gets the pooled ratio, with that ratio's interval.</source>
   <translation>観測数のばらつきは偶然の範囲内で、リスクに地域差がある兆候はありません。すべての地域に、全体の比とその区間を与えます。</translation>
  </message>
  <message>
   <source>The course was not steady, with {turns}.</source>
   <translation>推移は一様ではなく、{turns}がありました。</translation>
  </message>
  <message>
   <source>The covariate “{field}” follows exactly from {others}, so their effects can't be told apart. Leave one out.</source>
   <translation>共変量「{field}」は {others} から完全に決まるため、効果を区別できません。いずれかを除いてください。</translation>
  </message>
  <message>
   <source>The covariate “{field}” is missing at point {ids} of {layer}. Fill it in, or leave those points or the covariate out. Here a dash is missing, not zero.</source>
   <translation>{layer} の点 {ids} で共変量「{field}」が欠測しています。値を入力するか、その点または共変量を除いてください。共変量のダッシュは 0 ではなく欠測として扱います。</translation>
  </message>
  <message>
   <source>The covariate “{field}” is missing in area {codes}. Fill it in, or leave those areas or the covariate out. Here a dash is missing, not zero.</source>
   <translation>地域 {codes} で共変量「{field}」が欠測しています。値を入力するか、その地域または共変量を除いてください。共変量のダッシュは 0 ではなく欠測として扱います。</translation>
  </message>
  <message>
   <source>The covariate “{field}” is the same everywhere. Leave it out.</source>
   <translation>共変量「{field}」はすべての地域で同じ値です。この共変量を除いてください。</translation>
  </message>
  <message>
   <source>The covariates ({fields}) separate some areas without {cases} from the rest, so no fit exists. Leave one out.</source>
   <translation>共変量（{fields}）が、{cases}数が 0 の一部の地域を他の地域から完全に分離するため、推定できません。いずれかの共変量を除いてください。</translation>
  </message>
  <message>
   <source>The crude rate is an area's {cases} for every {per} people. It depends greatly on how old they are. The age-adjusted rate is what it would be if every area had the same mix of ages, that of a standard population. Darker areas have higher adjusted rates.</source>
   <translation>粗率は、その地域の人口 {per} 人あたりの{cases}の数で、住民の年齢に大きく左右されます。年齢調整率は、どの地域も基準人口と同じ年齢構成だったとした場合の率です。色が濃い地域ほど年齢調整率が高いことを表します。</translation>
  </message>
  <message>
   <source>The data lie on one line, which leaves no room for centres. Set BUFFER_KM above zero.</source>
   <translation>データが一直線上にあるため、中心を置く範囲がありません。BUFFER_KM を 0 より大きくしてください。</translation>
  </message>
  <message>
   <source>The data of ModelType={number} can't be read.</source>
   <translation>ModelType={number} のデータは読み込めません。</translation>
  </message>
  <message>
   <source>The data set no upper limit to the relative risk.</source>
   <translation>このデータからは、相対リスクの上限が定まりません。</translation>
  </message>
  <message>
   <source>The date</source>
   <translation>日付</translation>
  </message>
  <message>
   <source>The date “{date}” is outside the study period, {span}. Correct it, or set StudyPeriodCheckType=1 to leave such lines out.</source>
   <translation>日付「{date}」は研究期間（{span}）の外です。修正するか、StudyPeriodCheckType=1 としてこのような行を除外してください。</translation>
  </message>
  <message>
   <source>The dates must be in order, and within the study period.</source>
   <translation>日付は開始日、終了日の順で、研究期間内でなければなりません。</translation>
  </message>
  <message>
   <source>The delimiter and the quotation mark of “{file}” must be ASCII characters.</source>
   <translation>「{file}」の区切り文字と引用符は ASCII 文字でなければなりません。</translation>
  </message>
  <message>
   <source>The end date</source>
   <translation>終了日</translation>
  </message>
  <message>
   <source>The estimated risk is {risk} throughout, where {scale} is as expected.</source>
   <translation>推定リスクは、どの地域でも {risk} です（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>The estimates run from {lowest} in {low_place} to {highest} in {high_place}, where {scale} is as expected.</source>
   <translation>推定値は {low_place} の {lowest} から {high_place} の {highest} までです（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>The expected count</source>
   <translation>期待数</translation>
  </message>
  <message>
   <source>The expected counts add up to {ratio} times the observed. If they are populations, turn on HAS_POPULATION, or the expected counts and SMRs are wrong.</source>
   <translation>期待数の合計が観測数の {ratio} 倍です。人口であれば HAS_POPULATION をオンにしてください。そのままでは期待数と SMR が誤った値になります。</translation>
  </message>
  <message>
   <source>The expected counts are scaled to the observed total. A gradual change or a season that they do not hold can pass for a cluster.</source>
   <translation>期待数は観測数の合計に合わせています。期待数に含まれない緩やかな変化や季節変動は、クラスターに見えることがあります。</translation>
  </message>
  <message>
   <source>The expected counts follow the fitted trend, along which the rate {change}. A season or a bend can still pass for a cluster, and a cluster near either end is partly taken for the trend.</source>
   <translation>期待数は当てはめたトレンドに従い、このトレンドでは率は{change}。季節変動や傾きの変化はクラスターに見えることがあり、両端に近いクラスターは一部がトレンドとみなされます。</translation>
  </message>
  <message>
   <source>The expected counts match each period's total, so they already allow for time: whether risk rose or fell can't be seen here, only how areas moved against the whole map.</source>
   <translation>期待数の合計が各期間の観測数の合計と一致しており、時間の影響はすでに調整されています。リスクが上昇したか低下したかはわからず、全体に対する各地域の動きだけがわかります。</translation>
  </message>
  <message>
   <source>The expected counts seem to be made with each period's own rates. A trend above zero then only means falling behind the whole map, and need not be a rise. To see rises and falls, run “Expected counts” (expected) once on all periods, with TABLE_TIME.</source>
   <translation>期待数は期間ごとの率から計算されているようです。この場合、正のトレンドは全体より後れていることだけを意味し、上昇とは限りません。上昇や低下を見るには、TABLE_TIME を指定して全期間をまとめて「期待数」（expected）を実行してください。</translation>
  </message>
  <message>
   <source>The expected counts were made without recognised age classes, so take them as not adjusted for age.</source>
   <translation>期待数の計算で年齢階級が認識されなかったため、年齢調整をしていない値とみなしてください。</translation>
  </message>
  <message>
   <source>The expected counts were multiplied by the fitted log-linear trend. A season or a bend is not taken out, as it is when TREND gives each period its own level.</source>
   <translation>期待数には、当てはめた対数線形トレンドを乗じています。TREND を「期間ごとに水準を合わせる」にした場合と異なり、季節変動やトレンドの変化は除かれません。</translation>
  </message>
  <message>
   <source>The expected counts were used as given, and a cluster is compared with all other places and times. With TREND set to give each period its own level, as in the dialog, a change over the whole map can't pass for a cluster.</source>
   <translation>期待数は調整せずに使い、クラスターをほかのすべての地域・期間と比較しています。ダイアログの初期設定のように TREND を「期間ごとに水準を合わせる」にすると、対象地域全体の変化をクラスターと誤認せずに済みます。</translation>
  </message>
  <message>
   <source>The expected number is how many {cases} an area would have at the rates used for comparison.</source>
   <translation>期待数とは、比較の基準とした率がその地域に当てはまる場合に見込まれる{cases}数です。</translation>
  </message>
  <message>
   <source>The exposure “{field}” is the same in every area, or empty. Choose another field.</source>
   <translation>曝露「{field}」はすべての地域で同じ値か、空です。別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>The features of area {code} differ in “{field}” ({one} and {other}). Give each the whole area's value, choose a code field that tells them apart, or set REPEATS so that they add up.</source>
   <translation>地域 {code} の地物の間で「{field}」の値が異なります（{one} と {other}）。各地物に地域全体の値を入れるか、地物を区別できるコードのフィールドを選ぶか、REPEATS を「値を合計する」にしてください。</translation>
  </message>
  <message>
   <source>The features of area {code} differ in “{field}” ({one} and {other}). Give each the whole area's value, or choose a code field that tells them apart.</source>
   <translation>地域 {code} の地物の間で「{field}」の値が異なります（{one} と {other}）。各地物に地域全体の値を入れるか、地物を区別できるコードのフィールドを選んでください。</translation>
  </message>
  <message>
   <source>The field map of “{file}” has {entry}, which needs a Shapefile.</source>
   <translation>「{file}」のフィールドマップに {entry} がありますが、これはシェープファイル専用です。</translation>
  </message>
  <message>
   <source>The figures do not allow for age. An area with more old people may look higher for that reason alone.</source>
   <translation>数値は年齢の違いを調整していません。高齢者の多い地域は、それだけで高く見えることがあります。</translation>
  </message>
  <message>
   <source>The figures were worked out with stand-ins for the withheld counts. So an area near the limit between two colours may have the colour next to the one that the full analysis gives it.</source>
   <translation>数値は、秘匿した数を仮の値に置き換えて計算しました。そのため、2 つの色の境目に近い地域は、元の分析での色の隣の色になっていることがあります。</translation>
  </message>
  <message>
   <source>The findings are on the next page.</source>
   <translation>所見は次のページにあります。</translation>
  </message>
  <message>
   <source>The first age class of “{path}”, {label}, was taken for a heading. Give it a plain number, and put a header above it.</source>
   <translation>「{path}」の最初の年齢階級 {label} が見出しとして読まれました。その行に数値だけを入力し、上に見出しの行を置いてください。</translation>
  </message>
  <message>
   <source>The first period, {span}, is shorter than the others. Leave it out before comparing periods or looking for clusters.</source>
   <translation>最初の期間（{span}）は他より短くなっています。期間の比較やクラスターの検出の前に除いてください。</translation>
  </message>
  <message>
   <source>The first running total counts on its own date, but dwarfs the next steps, so it probably holds earlier {cases}: {codes}. Leave the first period out before looking for clusters.</source>
   <translation>最初の累計はその日付の件数として数えますが、その後の増分よりはるかに大きく、それ以前の{cases}を含むと考えられます: {codes}。クラスターを検出する前に、最初の期間を除いてください。</translation>
  </message>
  <message>
   <source>The first {shown} of {count} rows. The report's file has them all.</source>
   <translation>全 {count} 行のうち最初の {shown} 行です。レポートのファイルにはすべての行があります。</translation>
  </message>
  <message>
   <source>The fit does not settle, as the {cases} say too little about the covariates. Use fewer.</source>
   <translation>共変量の効果について観測数から得られる情報が少なく、推定が収束しません。共変量を減らしてください。</translation>
  </message>
  <message>
   <source>The fit finds no spread beyond “{field}” and any other covariates, so nothing is left of an area's own SMR. Many levels on few {cases} can hide a real spread, and the intervals are then too narrow.</source>
   <translation>「{field}」などの共変量で説明される以上のばらつきは見つからず、各地域自身の SMR の重みは 0 です。{cases}数に比べて水準が多いと実際のばらつきが隠れることがあり、その場合は区間が狭すぎます。</translation>
  </message>
  <message>
   <source>The flexible scan has no ellipses and no Gini choice. Use the circular scan for those.</source>
   <translation>フレキシブルスキャンでは、楕円とジニ係数による選択は使えません。円形スキャンを使ってください。</translation>
  </message>
  <message>
   <source>The flexible scan is limited by MAX_AREAS alone, so MAX_SHARE played no part.</source>
   <translation>フレキシブルスキャンの上限は MAX_AREAS だけで決まるため、MAX_SHARE は使われていません。</translation>
  </message>
  <message>
   <source>The focus {code} has no expected {cases}. Choose another area.</source>
   <translation>発生源の地域 {code} は期待数が 0 です。別の地域を選んでください。</translation>
  </message>
  <message>
   <source>The frame has no geometry. Give a GeoDataFrame, or call its set_geometry.</source>
   <translation>このデータフレームにはジオメトリがありません。GeoDataFrame を渡すか、set_geometry を呼び出してください。</translation>
  </message>
  <message>
   <source>The graph has {size} areas, but the panel has {count}. Find the neighbours from the same panel.</source>
   <translation>隣接グラフの地域数は {size} ですが、パネルの地域数は {count} です。同じパネルから隣接関係を求めてください。</translation>
  </message>
  <message>
   <source>The graph's ids ({ids}) cover neither the frame's index nor the areas' codes. Build the graph on this frame.</source>
   <translation>グラフの ID（{ids}）は、データフレームのインデックスも地域コードも網羅していません。このデータフレームからグラフを作成してください。</translation>
  </message>
  <message>
   <source>The graph's ids fit both the frame's index and the areas' codes. Make the codes the frame's index.</source>
   <translation>グラフの ID は、データフレームのインデックスと地域コードの両方に当てはまります。地域コードをインデックスにしてください。</translation>
  </message>
  <message>
   <source>The graph's neighbours lie nearly as far apart as areas picked at random. Check that it follows this frame's rows: a matrix by their order, and a libpysal graph by their index.</source>
   <translation>グラフの隣接地域どうしが、無作為に選んだ地域どうしとほぼ同じくらい離れています。グラフがこのデータフレームの行に対応しているか確認してください。行列は行の順序で、libpysal のグラフはインデックスで対応づけられます。</translation>
  </message>
  <message>
   <source>The higher the point, the stronger the evidence against chance alone. Areas farther apart than the scale barely count as close. The scale is not a cluster's radius.</source>
   <translation>点が高いほど、偶然変動だけでは説明しにくいことを示します。スケールより離れた地域どうしは、ほとんど近隣とみなされません。スケールはクラスターの半径ではありません。</translation>
  </message>
  <message>
   <source>The highest class is not the most probable one for any area.</source>
   <translation>リスクが最も高いクラスに属する確率が他のクラスを上回る地域はありません。</translation>
  </message>
  <message>
   <source>The highest class is the most probable one for {count} areas, most surely {places}.</source>
   <translation>リスクが最も高いクラスに属する確率が他のクラスを上回るのは {count} 地域で、特に確率が高いのは {places} です。</translation>
  </message>
  <message>
   <source>The highest class is the most probable one for {places}, where {comparison}.</source>
   <translation>リスクが最も高いクラスに属する確率が他のクラスを上回るのは {places} です。そこでは、{comparison} です。</translation>
  </message>
  <message>
   <source>The history lists these codes with no target, so they stay as they are: {codes}.</source>
   <translation>次のコードは履歴に移行先がないため、そのままにします: {codes}。</translation>
  </message>
  <message>
   <source>The input's field “{old}” is kept as “{new}”.</source>
   <translation>入力のフィールド「{old}」は「{new}」として残します。</translation>
  </message>
  <message>
   <source>The input's subject, “{subject}”, is of another count and is not used. Give SUBJECT for this one.</source>
   <translation>入力の主題「{subject}」は別の件数についてのものであるため、使いません。今回の主題を SUBJECT に指定してください。</translation>
  </message>
  <message>
   <source>The interval reaches the limit, at which each area is a region of its own.</source>
   <translation>この区間は、区域の数の上限（各地域が単独で 1 区域となる場合）に達しています。</translation>
  </message>
  <message>
   <source>The intervals take the levels' means as known, so they are too narrow, and too many areas may stand out: a typical one should be about {share}% wider, or more. A CAR model allows for this.</source>
   <translation>各水準の平均を既知として扱うため区間は狭すぎ、際立つ地域が多く出すぎるおそれがあります。典型的な区間は、本来は約 {share}% 以上広くなります。CAR モデルはこの誤差を考慮します。</translation>
  </message>
  <message>
   <source>The last period alone</source>
   <translation>最後の期間のみ</translation>
  </message>
  <message>
   <source>The last period is {span}.</source>
   <translation>最後の期間は {span} です。</translation>
  </message>
  <message>
   <source>The latitude</source>
   <translation>緯度</translation>
  </message>
  <message>
   <source>The layer does not say which field holds its count, so nothing could be withheld. Choose OBSERVED.</source>
   <translation>どのフィールドが観測数かの記録がレイヤにないため、秘匿できません。OBSERVED を選んでください。</translation>
  </message>
  <message>
   <source>The layer does not say which standard population and ages its rates are for. Run the method again.</source>
   <translation>レイヤに、率の基準人口と対象年齢の記録がありません。手法をもう一度実行してください。</translation>
  </message>
  <message>
   <source>The layer for {name} can't be opened. Choose another.</source>
   <translation>{name} のレイヤを開けません。別のレイヤを選んでください。</translation>
  </message>
  <message>
   <source>The layer has no CRS, so distances are in map units, not km. Assign a CRS to get km.</source>
   <translation>レイヤに CRS がないため、距離は km ではなく地図単位です。km で求めるには CRS を設定してください。</translation>
  </message>
  <message>
   <source>The layer has no features. If “Selected features only” is on, select some.</source>
   <translation>レイヤに地物がありません。「選択した地物のみ」がオンの場合は、地物を選択してください。</translation>
  </message>
  <message>
   <source>The layer no longer has {names}, which its method wrote or read. Run the method again.</source>
   <translation>手法が書き出した、または読み込んだ {names} がレイヤにありません。手法をもう一度実行してください。</translation>
  </message>
  <message>
   <source>The layer of foci has no features.</source>
   <translation>発生源のレイヤに地物がありません。</translation>
  </message>
  <message>
   <source>The layer still has codes that the history of mergers changes, so those changes are not applied to the tables: {codes}. If the layer is older than they are, put its areas together with aggregate.</source>
   <translation>レイヤに、合併の履歴で変更されるコードが残っているため、それらの変更は表に適用しません：{codes}。レイヤが変更より古い場合は、aggregate で地域をまとめてください。</translation>
  </message>
  <message>
   <source>The layer {name} has no shapes to draw. Choose another.</source>
   <translation>レイヤ {name} には描画できる図形がありません。別のレイヤを選んでください。</translation>
  </message>
  <message>
   <source>The layer's CRS ({crs}) gives no distances on a map. Reproject the layer to a geographic or projected CRS, or assign the one that it is really in.</source>
   <translation>レイヤの座標参照系（{crs}）では地図上の距離を求められません。地理座標系か投影座標系に再投影するか、実際の座標参照系を設定してください。</translation>
  </message>
  <message>
   <source>The layer's CRS ({crs}) is a local grid, so its unit ({unit}) is taken on trust for distances in km.</source>
   <translation>レイヤの座標参照系（{crs}）はローカル座標系です。その単位（{unit}）が正しいものとして、距離を km に換算します。</translation>
  </message>
  <message>
   <source>The layer's CRS ({crs}) is in {unit}, but its coordinates look like degrees: the whole map would be {metres} m across. If they are degrees, assign a geographic CRS, or every distance is wrong.</source>
   <translation>レイヤの座標参照系（{crs}）の単位は {unit} ですが、座標は経緯度のように見えます。このままでは地図全体の幅が {metres} m になります。経緯度であれば地理座標系を設定してください。設定しないと、すべての距離が誤った値になります。</translation>
  </message>
  <message>
   <source>The layer's CRS can't be read ({reason}). Assign another.</source>
   <translation>レイヤの CRS を読み取れません（{reason}）。別の CRS を設定してください。</translation>
  </message>
  <message>
   <source>The layer's coordinates lie outside its CRS ({crs}). Assign the CRS that they are really in.</source>
   <translation>レイヤの座標が CRS（{crs}）の範囲外です。座標に合った正しい CRS を設定してください。</translation>
  </message>
  <message>
   <source>The levels of “{field}”</source>
   <translation>「{field}」の水準</translation>
  </message>
  <message>
   <source>The libraries are installed in {folder}.</source>
   <translation>ライブラリを {folder} にインストールしました。</translation>
  </message>
  <message>
   <source>The libraries could not be written to {folder}: {reason}. Check its free space and permissions.</source>
   <translation>ライブラリを {folder} に書き込めませんでした: {reason}。空き容量とアクセス権を確認してください。</translation>
  </message>
  <message>
   <source>The libraries do not load on this computer.</source>
   <translation>このコンピュータではライブラリを読み込めません。</translation>
  </message>
  <message>
   <source>The likeliest centre (probability {probability}) is a rise in time over the whole map, not a place, to about {risk} times the risk away from any centre.</source>
   <translation>存在する確率が最も高い中心（確率 {probability}）は、特定の場所ではなく、対象地域全体でのある時期のリスク上昇を表します。ピークのリスクは、どの中心の影響も受けない場合の約 {risk} 倍です。</translation>
  </message>
  <message>
   <source>The likeliest centre (probability {probability}) is in or near {place}, with a radius of about {km} km and at its peak about {risk} times the risk away from any centre.</source>
   <translation>存在する確率が最も高い中心（確率 {probability}）は {place} またはその付近にあります。半径は約 {km} km で、ピークのリスクは、どの中心からも離れた場所の約 {risk} 倍です。</translation>
  </message>
  <message>
   <source>The list stops at MAX_CLUSTERS ({count}), so more may be significant.</source>
   <translation>報告数の上限（MAX_CLUSTERS = {count}）に達したため、有意なクラスターはほかにもある可能性があります。</translation>
  </message>
  <message>
   <source>The location</source>
   <translation>地点</translation>
  </message>
  <message>
   <source>The location “{code}” already has other coordinates. Keep one line.</source>
   <translation>地点「{code}」にはすでに別の座標があります。1 行だけ残してください。</translation>
  </message>
  <message>
   <source>The location “{code}” has {cases} at a time when it has no population at risk. Correct the population or the adjustments.</source>
   <translation>地点「{code}」には、リスク人口のない時期に{cases}があります。人口か調整を修正してください。</translation>
  </message>
  <message>
   <source>The location “{code}” is named twice. Name it once.</source>
   <translation>地点「{code}」が 2 回書かれています。1 回にしてください。</translation>
  </message>
  <message>
   <source>The location “{code}” is not in the coordinates or neighbours file. Add it there, or set GeographicalCoordinatesCheckType=1 to leave such lines out.</source>
   <translation>地点「{code}」が座標ファイルまたは近隣ファイルにありません。追加するか、GeographicalCoordinatesCheckType=1 としてこのような行を除外してください。</translation>
  </message>
  <message>
   <source>The log likelihood is {value}. A class with a small share may be no area's most probable one.</source>
   <translation>対数尤度は {value} です。構成比の小さいクラスには、どの地域も割り当てられないことがあります。</translation>
  </message>
  <message>
   <source>The longitude</source>
   <translation>経度</translation>
  </message>
  <message>
   <source>The map falls into {count} separate groups.</source>
   <translation>地図は、互いにつながっていない {count} 個のグループに分かれています。</translation>
  </message>
  <message>
   <source>The map is summed at points about {spacing} km apart, so clusters with a smaller radius are only roughly fitted. Raise MIN_RADIUS_KM, or choose a smaller region.</source>
   <translation>約 {spacing} km 間隔の点で積分するため、これより半径の小さいクラスターの当てはめは粗くなります。MIN_RADIUS_KM を大きくするか、より狭い地域を選んでください。</translation>
  </message>
  <message>
   <source>The map leaves out each area's own factor, so it does not show one area's risk. The factors' standard deviation is about {percent}% (95% interval {low}% to {high}%).</source>
   <translation>地図は各地域に固有の効果を含まないため、個々の地域のリスクを示すものではありません。その効果の標準偏差は約 {percent}%（95% 区間 {low}%～{high}%）です。</translation>
  </message>
  <message>
   <source>The map outlines {count} clusters in all.</source>
   <translation>地図には全部で {count} 個のクラスターを輪郭で示しています。</translation>
  </message>
  <message>
   <source>The map shows each area's highest count in any one period.</source>
   <translation>地図は、各地域で最も多かった期間の件数を示します。</translation>
  </message>
  <message>
   <source>The map shows one period at a time. The table has them all.</source>
   <translation>地図には一度に 1 つの期間を表示します。表にはすべての期間があります。</translation>
  </message>
  <message>
   <source>The map shows the posterior median, where 100 is as expected. Unlike a CAR model, it keeps sharp edges: the heavier a border's line, the likelier it is that the risk changes there. A run can take minutes. Use the result only if it converged: if not, the report says so first.</source>
   <translation>地図は事後中央値を示し、100 が期待数と同じ水準です。CAR モデルと異なり、急な変化が保たれます。境界の線が太いほど、そこでリスクが変わる確率が高いことを示します。実行には数分かかることがあります。結果は収束した場合にだけ使ってください。収束していなければ、レポートの冒頭に示されます。</translation>
  </message>
  <message>
   <source>The map shows the posterior median, where 100 is as expected; further styles show the interval and the probability of a raised risk. Areas without data are predicted from their neighbours. Smoothing can hide a single high area. Use the result only if the run converged: if not, the report says so first.</source>
   <translation>地図は事後中央値を示し、100 が期待数と同じ水準です。区間やリスク上昇の確率のスタイルもあります。データのない地域は、隣接地域から予測します。平滑化によって、単独で高い地域が隠れることがあります。結果は収束した場合にだけ使ってください。収束していなければ、レポートの冒頭に示されます。</translation>
  </message>
  <message>
   <source>The map's own ratio</source>
   <translation>対象地域全体の比</translation>
  </message>
  <message>
   <source>The mark of censoring</source>
   <translation>打ち切りの印</translation>
  </message>
  <message>
   <source>The marks are each period's observed over expected, and the lines the fitted trends. If the marks bend or jump, one figure for the trend describes them poorly.</source>
   <translation>点は各期間の O/E 比、線は当てはめたトレンドです。点が曲がったり急変したりする場合、トレンドを 1 つの値で表すのは適切ではありません。</translation>
  </message>
  <message>
   <source>The matrix is {shape}, but the layer has {rows} rows. Give one row and column for each, in order.</source>
   <translation>行列は {shape} ですが、レイヤは {rows} 行です。レイヤの各行に、行と列を 1 つずつ同じ順で対応させてください。</translation>
  </message>
  <message>
   <source>The methods are compiled.</source>
   <translation>各手法のコンパイルが完了しました。</translation>
  </message>
  <message>
   <source>The mixture did not converge: its log likelihood may be up to {gap} below the maximum. Treat the classes as approximate.</source>
   <translation>混合モデルは収束しませんでした。対数尤度は最大値より最大で {gap} 低い可能性があります。クラスは近似として扱ってください。</translation>
  </message>
  <message>
   <source>The model alone points to {areas}, which may be chance.</source>
   <translation>モデルだけで見ると {areas}が該当しますが、偶然かもしれません。</translation>
  </message>
  <message>
   <source>The model's limit of {count} centres was reached.</source>
   <translation>中心の数がモデルの上限（{count} 個）に達しました。</translation>
  </message>
  <message>
   <source>The most likely cluster is as long as MAX_PERIODS allows ({count}), and may be longer.</source>
   <translation>最も尤度の高いクラスターは期間数の上限（MAX_PERIODS = {count}）に達しており、実際にはさらに長い可能性があります。</translation>
  </message>
  <message>
   <source>The most likely cluster is as short as MIN_PERIODS allows ({count}), and may be shorter.</source>
   <translation>最も尤度の高いクラスターの期間数は MIN_PERIODS の下限（{count}）に等しく、実際にはもっと短い可能性があります。</translation>
  </message>
  <message>
   <source>The most likely cluster over time</source>
   <translation>最も尤度の高いクラスターの推移</translation>
  </message>
  <message>
   <source>The most likely, without overlap</source>
   <translation>尤度の高い順（重なりなし）</translation>
  </message>
  <message>
   <source>The name</source>
   <translation>名前</translation>
  </message>
  <message>
   <source>The nearest centre is {km} km from a focus, so no area is exposed at the scales {scales} km. They were left out. Smaller areas are needed to test them.</source>
   <translation>発生源に最も近い地域の中心でも {km} km 離れているため、スケール {scales} km では曝露される地域がなく、これらのスケールは除外しました。検定するには、より細かい地域区分を使ってください。</translation>
  </message>
  <message>
   <source>The neighbours are given, so CONTIGUITY and SNAP_M played no part.</source>
   <translation>隣接関係が与えられているため、CONTIGUITY と SNAP_M は使われていません。</translation>
  </message>
  <message>
   <source>The neighbours file has no entry for area {codes}. Choose the code field that the file is keyed by, or add the areas to it.</source>
   <translation>隣接ファイルに地域 {codes} の記述がありません。ファイルのキーに対応するコードのフィールドを選ぶか、その地域をファイルに追加してください。</translation>
  </message>
  <message>
   <source>The number of covariates is {found}, and should be {wanted}. Give every line the same covariates, and check PrecisionCaseTimes.</source>
   <translation>共変量が {found} 個ありますが、{wanted} 個のはずです。すべての行で共変量をそろえ、PrecisionCaseTimes を確認してください。</translation>
  </message>
  <message>
   <source>The number of regions of even risk is about {count} (95% interval {low} to {high}), against {prior} before the data (PENALTY); neighbouring regions need not differ noticeably.</source>
   <translation>リスクが一様な区域の数は約 {count}（95% 区間 {low}～{high}）で、データを見る前の想定（PENALTY）では {prior} です。隣り合う区域のリスクに目立った差があるとは限りません。</translation>
  </message>
  <message>
   <source>The observed and expected totals differ widely. Check REFERENCE_PER and YEARS.</source>
   <translation>観測数と期待数の合計が大きく異なります。REFERENCE_PER と YEARS を確認してください。</translation>
  </message>
  <message>
   <source>The order of the categories in “{field}” is not evident: {names}. Number them from the lowest and leave unknown ones empty, or use the multinomial model.</source>
   <translation>「{field}」のカテゴリの順序を判断できません: {names}。低い順に番号を付けて不明は空欄にするか、多項モデルを使ってください。</translation>
  </message>
  <message>
   <source>The other areas' trends also differ from one another beyond chance, by about {sd}{unit}, which the p-value does not allow for.</source>
   <translation>他の地域のトレンドも互いに偶然を超えて約 {sd}{unit} 異なり、p 値はこれを考慮していません。</translation>
  </message>
  <message>
   <source>The other values are {spelling}, and this is none. Correct it.</source>
   <translation>ほかの値は{spelling}ですが、この値はそう読めません。修正してください。</translation>
  </message>
  <message>
   <source>The output could not be written: {reason}. Check that the disk has room and that no other program has the file open. Existing files are unchanged.</source>
   <translation>出力を書き込めませんでした: {reason}。ディスクに空きがあること、他のプログラムがファイルを開いていないことを確認してください。既存のファイルは変更していません。</translation>
  </message>
  <message>
   <source>The overall proportion is {overall}.</source>
   <translation>全体の割合は {overall} です。</translation>
  </message>
  <message>
   <source>The overall rate by period</source>
   <translation>期間別の全体の率</translation>
  </message>
  <message>
   <source>The page could not be drawn. Check that the folder for temporary files has room.</source>
   <translation>ページを描画できませんでした。一時ファイルのフォルダに空きがあるか確認してください。</translation>
  </message>
  <message>
   <source>The page does not say what is counted, among whom or when. Give SUBJECT.</source>
   <translation>何を、どの集団で、いつ数えたかがページに示されません。SUBJECT を指定してください。</translation>
  </message>
  <message>
   <source>The page explains the map in plain words. Small counts, and the figures that would give them away, are absent from all three files, as are the input's other fields and its paths. This does not protect against other publications of the same data. Your office's own rules come first.</source>
   <translation>ページは地図を平易な言葉で説明します。小さな数とそれを逆算できる数値、入力のほかのフィールドやパスは、3 つのファイルのどれにも含まれません。同じデータのほかの公表物との照合は防げません。所属機関の規則を優先してください。</translation>
  </message>
  <message>
   <source>The page has no room for the map. Shorten the title, or use a style with fewer classes.</source>
   <translation>ページに地図を置く余地がありません。タイトルを短くするか、階級の少ないスタイルを使ってください。</translation>
  </message>
  <message>
   <source>The page has no room for these labels: {names}.</source>
   <translation>次のラベルはページに置く余地がありません: {names}。</translation>
  </message>
  <message>
   <source>The page has the subject, the layer's current style with its legend, the finding, the source and the date. Far islands and crowded cities get insets, each with its own scale. For a layer in the project, the layout is also added there, to be edited.</source>
   <translation>ページには、主題、レイヤの現在のスタイルと凡例、所見、出典、日付が入ります。離島と地域の密集した都市部は、それぞれの縮尺を付けた挿入図になります。プロジェクト内のレイヤでは、編集できるようにレイアウトもプロジェクトに追加されます。</translation>
  </message>
  <message>
   <source>The page names no source. Give one as SOURCE.</source>
   <translation>ページに出典がありません。SOURCE で指定してください。</translation>
  </message>
  <message>
   <source>The partition model needs one connected map, but this one falls into {count} separate groups. Set ISLANDS to link them, or analyse each group by itself.</source>
   <translation>分割モデルには、ひとつながりの地図が必要ですが、この地図は {count} 個のグループに分かれています。ISLANDS でそれらをつなぐか、グループごとに解析してください。</translation>
  </message>
  <message>
   <source>The pattern may be wider still, as a regional difference is; SCALES_KM sets larger scales.</source>
   <translation>さらに広域的な地域差である可能性もあります。より大きなスケールは SCALES_KM で指定できます。</translation>
  </message>
  <message>
   <source>The peak may lie lower; SCALES_KM sets smaller scales.</source>
   <translation>ピークはさらに小さなスケールにある可能性があります。より小さなスケールは SCALES_KM で指定できます。</translation>
  </message>
  <message>
   <source>The periods are shorter than the step between the dates in “{field}”, so some hold no row. With TIME_UNIT automatic and no TIME_STEP there would be {count}.</source>
   <translation>期間が「{field}」の日付の間隔より短いため、行のない期間ができます。TIME_UNIT を自動にして TIME_STEP を空にすると、期間数は {count} になります。</translation>
  </message>
  <message>
   <source>The periods in “{field}” are not read as times, so the temporal controller can't play them, and they lie on top of each other. Filter the layer by that field, or give years or dates.</source>
   <translation>「{field}」の期間は時点として読めないため、時系列コントローラで再生できず、重なって表示されます。このフィールドでレイヤを絞り込むか、年または日付を指定してください。</translation>
  </message>
  <message>
   <source>The periods' totals show no clear change in the whole map's rate ({p}).</source>
   <translation>期間別の合計でみると、対象地域全体の率に明らかな変化はありません（{p}）。</translation>
  </message>
  <message>
   <source>The permutation model keeps each period's total and each area's, so neither a change over the whole map nor a lasting difference between areas counts as a cluster.</source>
   <translation>並べ替えモデルは期間別と地域別の合計を固定するため、対象地域全体の変化も、地域間の持続的な差も、クラスターとはみなしません。</translation>
  </message>
  <message>
   <source>The permutation model needs no TREND: it already gives each period its own level.</source>
   <translation>並べ替えモデルは、もともと期間ごとの水準を調整するため、TREND は不要です。</translation>
  </message>
  <message>
   <source>The permutation model reads a missing count as no {cases}: {codes}.</source>
   <translation>並べ替えモデルでは、欠測値を{cases}数 0 として扱います: {codes}。</translation>
  </message>
  <message>
   <source>The places have more than three coordinates. Give two or three.</source>
   <translation>地点の座標が 4 つ以上あります。2 つか 3 つにしてください。</translation>
  </message>
  <message>
   <source>The plot shows the first {count}.</source>
   <translation>図には上位 {count} 地域を示します。</translation>
  </message>
  <message>
   <source>The points are placed by position. One on a border goes to the area whose code comes first.</source>
   <translation>ポイントは位置で地域に割り当てます。境界上のポイントは、コード順で先の地域に入れます。</translation>
  </message>
  <message>
   <source>The points have a field for each date. Name their field of area codes in TABLE_CODE, or one of those fields in TABLE_COUNT.</source>
   <translation>ポイントに日付ごとのフィールドがあります。地域コードのフィールドを TABLE_CODE に指定するか、日付のフィールドの 1 つを TABLE_COUNT に指定してください。</translation>
  </message>
  <message>
   <source>The points lie on one line, so a kernel estimate needs a WINDOW. Choose one.</source>
   <translation>点が一直線上にあるため、カーネル推定には WINDOW が必要です。WINDOW を選んでください。</translation>
  </message>
  <message>
   <source>The population</source>
   <translation>人口</translation>
  </message>
  <message>
   <source>The population in “{path}” would be summed over “{column}” ({labels}), but the {cases} are of other periods ({others}). Choose the same in both with ROW_FILTER and CASES_FILTER, or set TABLE_TIME.</source>
   <translation>「{path}」の人口は「{column}」（{labels}）について合計されますが、{cases}数の期間（{others}）と異なります。ROW_FILTER と CASES_FILTER で同じ期間を選ぶか、TABLE_TIME を指定してください。</translation>
  </message>
  <message>
   <source>The population jumps by more than a fifth from the period before: {codes}. Check that the table has all the old codes' rows, and the history all the mergers.</source>
   <translation>人口が前の期間から 2 割を超えて変化しています：{codes}。表に旧コードの行がすべてあること、履歴に合併がすべてあることを確認してください。</translation>
  </message>
  <message>
   <source>The population of withheld rows is not known here. Where it is very small, a reader who knows it may work a count out, such as 7 of 7. Choose POPULATION.</source>
   <translation>秘匿した行の人口が分かりません。人口がごく少ない場合、それを知る人には、7 人中 7 人のように数が分かることがあります。POPULATION を選んでください。</translation>
  </message>
  <message>
   <source>The populations in “{file}” are all zero. Check the file.</source>
   <translation>「{file}」の人口がすべて 0 です。ファイルを確認してください。</translation>
  </message>
  <message>
   <source>The probability is that of a centre within one radius of the point. An excess of 1 doubles the risk at the peak. Both depend on the prior, so try another before relying on a middling probability.</source>
   <translation>確率は、その点からクラスターの半径以内に中心が存在する確率です。超過リスクが 1 なら、ピークでのリスクは 2 倍です。どちらも事前分布に依存するため、中程度の確率を根拠にする前に、別の事前分布も試してください。</translation>
  </message>
  <message>
   <source>The probability of any cluster is {posterior}, against {prior} before the data.</source>
   <translation>クラスターが存在する確率は {posterior} です（事前確率は {prior}）。</translation>
  </message>
  <message>
   <source>The project asks for a new seed in each run. This one's is {seed}.</source>
   <translation>プロジェクトは実行ごとに新しい乱数シードを使う設定です。今回の乱数シードは {seed} です。</translation>
  </message>
  <message>
   <source>The project has no coordinates, so there is no map. Choose polygons to draw on (INPUT).</source>
   <translation>プロジェクトに座標がないため、地図は作られません。結果を描くポリゴン（INPUT）を選んでください。</translation>
  </message>
  <message>
   <source>The project has {count} replicates (MonteCarloReps), and p-values need at least 99. So its clusters are only candidates: any map has some.</source>
   <translation>プロジェクトの反復回数（MonteCarloReps）は {count} 回ですが、p 値には 99 回以上が必要です。このため、クラスターは候補にすぎません。候補はどの地図にも見つかります。</translation>
  </message>
  <message>
   <source>The project's settings</source>
   <translation>プロジェクトの設定</translation>
  </message>
  <message>
   <source>The project's {setting} is not supported in this analysis.</source>
   <translation>プロジェクトの {setting} の設定は、この解析では対応していません。</translation>
  </message>
  <message>
   <source>The proportion is the share of an area's population that is counted: 0.01 is 1 in 100. Red is above the whole map's proportion and blue is below it.</source>
   <translation>割合は、地域の人口のうち該当する人の占める分で、0.01 は 100 人に 1 人です。赤は地図全体の割合より高く、青は低い地域です。</translation>
  </message>
  <message>
   <source>The public layer needs a file of its own: whatever else a file holds, or once held, would go out with it. Choose a new file for OUTPUT.</source>
   <translation>公表用レイヤには専用のファイルが必要です。同じファイルにある、または以前あったデータも一緒に公表されてしまいます。OUTPUT には新しいファイルを選んでください。</translation>
  </message>
  <message>
   <source>The public page explains clusters of places with high or low rates, and would misstate a cluster in time alone or of trends. Publish a run of spacetimescan, or a map of ratios.</source>
   <translation>公表用のページは率の高い、または低い場所のクラスターを説明するもので、時間だけのクラスターや傾向のクラスターは正しく伝えられません。spacetimescan の結果か、比の地図を公表してください。</translation>
  </message>
  <message>
   <source>The range of uncertainty (a 95% interval) gives the values that fit the data well. Where it is wide, the figure says little. Two areas whose ranges overlap may not truly differ.</source>
   <translation>不確かさの幅（95% 区間）は、データとよく合う値の範囲です。幅が広いときは、その数値から言えることはわずかです。幅が重なる 2 つの地域には、実際には差がないかもしれません。</translation>
  </message>
  <message>
   <source>The range of uncertainty, as rounded here, lies wholly above {scale} in {high} of them, and wholly below in {low}.</source>
   <translation>そのうち、不確かさの幅（丸めた値）の全体が {scale} を上回るものは {high}、下回るものは {low} です。</translation>
  </message>
  <message>
   <source>The rate is marked as unreliable in {areas}.</source>
   <translation>{areas}の率には、信頼性が低いという印を付けています。</translation>
  </message>
  <message>
   <source>The rate is unreliable in {areas} ({reason}), and only reliable rates are compared.</source>
   <translation>{areas}の率は信頼性が低く（{reason}）、比較には含めていません。</translation>
  </message>
  <message>
   <source>The rates are divided by YEARS, {years}.</source>
   <translation>率は YEARS（{years}）で割っています。</translation>
  </message>
  <message>
   <source>The rates are for ages {first} and over.</source>
   <translation>率の対象は {first} 歳以上です。</translation>
  </message>
  <message>
   <source>The rates are for ages {first} to {last}.</source>
   <translation>率の対象は {first}〜{last} 歳です。</translation>
  </message>
  <message>
   <source>The ratio compares an area's {cases} with its expected number. {scale} is as expected, {more} is 20% more, and {fewer} is 20% fewer. Red is higher and blue is lower.</source>
   <translation>比は、地域の{cases}数をその期待数と比べたものです。{scale} は期待数と同じ水準、{more} は 20% 多いこと、{fewer} は 20% 少ないことを表します。赤は高く、青は低い地域です。</translation>
  </message>
  <message>
   <source>The reference has no rate for stratum {stratum}. Add it, spelled alike.</source>
   <translation>基準集団の表に、層 {stratum} の率がありません。同じ表記で追加してください。</translation>
  </message>
  <message>
   <source>The reference has several rates, but STRATA is empty. Name the columns of “{path}” that they go by, probably among: {columns}.</source>
   <translation>基準率が複数ありますが、STRATA が空です。率の区分に当たる「{path}」の列を指定してください。候補: {columns}。</translation>
  </message>
  <message>
   <source>The reference's rates are read as per {count} people.</source>
   <translation>基準率は、人口 {count} 対として読みます。</translation>
  </message>
  <message>
   <source>The reference's rows are pooled over “{column}”.</source>
   <translation>基準集団の表の行は「{column}」について合算します。</translation>
  </message>
  <message>
   <source>The region's own population</source>
   <translation>対象地域全体の人口</translation>
  </message>
  <message>
   <source>The relative risk</source>
   <translation>相対リスク</translation>
  </message>
  <message>
   <source>The report “{title}” is damaged. Run its method again.</source>
   <translation>レポート「{title}」は破損しています。その手法をもう一度実行してください。</translation>
  </message>
  <message>
   <source>The restricted statistic (RESTRICTED) is quicker.</source>
   <translation>制限付き統計量（RESTRICTED）を使うと速くなります。</translation>
  </message>
  <message>
   <source>The result is of proportions of “{own}”. Leave POPULATION empty.</source>
   <translation>結果は「{own}」に対する割合です。POPULATION は空にしてください。</translation>
  </message>
  <message>
   <source>The result is of proportions, and without each row's population the small numbers of non-cases can't be withheld. Choose POPULATION.</source>
   <translation>結果は割合であり、各行の人口がないと、該当しない人の小さな数を秘匿できません。POPULATION を選んでください。</translation>
  </message>
  <message>
   <source>The result was computed from “{own}”, and would give that count away. Leave OBSERVED empty.</source>
   <translation>この結果は「{own}」から計算されたもので、その数が分かってしまいます。OBSERVED は空にしてください。</translation>
  </message>
  <message>
   <source>The result “{old}” is written as “{new}” in this format.</source>
   <translation>この形式では、結果「{old}」を「{new}」として書き込みます。</translation>
  </message>
  <message>
   <source>The risk does not rise significantly with the exposure.</source>
   <translation>曝露に伴う有意なリスクの上昇は認められませんでした。</translation>
  </message>
  <message>
   <source>The risk is not significantly raised near {focus} at the scales tried ({scales}), which does not rule out a small excess.</source>
   <translation>調べたスケール（{scales}）では、{focus}の周辺に有意なリスクの上昇は認められませんでした。ただし、小さな超過を否定するものではありません。</translation>
  </message>
  <message>
   <source>The risk is raised across a wide region, within about {distance} of {focus}: a regional difference, which says little about the focus itself.</source>
   <translation>{focus}から約 {distance} 以内の広い範囲でリスクが高くなっています。これは広域的な地域差であり、発生源そのものの影響については、ほとんど判断できません。</translation>
  </message>
  <message>
   <source>The risk is significantly higher in areas with more exposure, which alone does not show a cause.</source>
   <translation>曝露の大きい地域ほどリスクが有意に高くなっていますが、これだけで因果関係があるとはいえません。</translation>
  </message>
  <message>
   <source>The risk is significantly raised near {focus}, within about {distance}, but the evidence is as strong around many other places.</source>
   <translation>{focus}から約 {distance} 以内でリスクが有意に高くなっていますが、同程度の結果は、ほかの多くの地点の周辺でもみられます。</translation>
  </message>
  <message>
   <source>The risk is significantly raised near {focus}, within about {distance}.</source>
   <translation>{focus}から約 {distance} 以内で、リスクが有意に高くなっています。</translation>
  </message>
  <message>
   <source>The risk rises with the exposure, but the differences seen among all areas could explain that.</source>
   <translation>リスクは曝露とともに上昇していますが、地域間のばらつきでも説明できる程度です。</translation>
  </message>
  <message>
   <source>The risk within about {distance} of {focus} is above the map's, but the differences seen among all areas could explain that.</source>
   <translation>{focus}から約 {distance} 以内のリスクは対象地域全体より高いものの、地域間のばらつきでも説明できる程度です。</translation>
  </message>
  <message>
   <source>The risks tried are far apart, so the smallest detectable one is rough. Add RISKS near it.</source>
   <translation>調べたリスクの間隔が広いため、検出できる最小のリスクは概算です。その付近の値を RISKS に追加してください。</translation>
  </message>
  <message>
   <source>The rows left out add up to {count}, which may include subtotals.</source>
   <translation>除外した行の合計は {count} で、小計を含む可能性があります。</translation>
  </message>
  <message>
   <source>The running total falls in some areas, by up to {most}. Each fall is taken off the dates before it: {codes}.</source>
   <translation>累計が減少する地域があります（最大 {most}）。減少分は、それより前の日付から差し引きます: {codes}。</translation>
  </message>
  <message>
   <source>The same p-value, by the Gumbel approximation</source>
   <translation>同じ p 値の Gumbel 近似</translation>
  </message>
  <message>
   <source>The same search was run on {replicates} simulated maps with one rate at all places and times, so the p-values allow for the many windows tried. They do not allow for counts that scatter more than chance explains.</source>
   <translation>すべての場所と時期で率が等しい {replicates} 枚の模擬地図で同じ探索を行ったため、p 値は多数のウィンドウを試したことを考慮しています。偶然を超える観測数のばらつきは考慮していません。</translation>
  </message>
  <message>
   <source>The same search was run on {replicates} simulated maps without a cluster, so the p-values allow for the many windows tried. The smallest possible p-value is {floor}. The Gumbel p-value goes below that, as an approximation.</source>
   <translation>クラスターがないと仮定した {replicates} 回のシミュレーションで同じ探索を行っているため、p 値は多数のウィンドウを調べた多重性を考慮しています。得られる p 値の下限は {floor} です。Gumbel p 値は近似によって、これより小さい値も示します。</translation>
  </message>
  <message>
   <source>The same search was run on {replicates} simulated series without a cluster, so the p-values allow for the many runs of periods tried.</source>
   <translation>クラスターのない {replicates} 個の模擬系列で同じ探索を行ったため、p 値は多数の期間を試したことを考慮しています。</translation>
  </message>
  <message>
   <source>The sampler has NOT converged, so do not rely on these results: after {sweeps} sweeps the largest R-hat is {rhat} (it should be below {rhat_limit}) and the smallest effective sample size is {ess} (it should be above {ess_limit}, and more for a precise probability). Set DRAWS higher, or use a simpler model.</source>
   <translation>サンプラーは収束していません。この結果は信頼できません。{sweeps} スイープ後の R-hat の最大値は {rhat}（基準は {rhat_limit} 未満）、有効サンプルサイズの最小値は {ess}（基準は {ess_limit} 超、確率を精度よく求めるにはそれ以上）です。DRAWS を大きくするか、より単純なモデルを使ってください。</translation>
  </message>
  <message>
   <source>The scales rise in equal steps. Geometric ones (SCALE_STEPS) look more closely at the small scales.</source>
   <translation>スケールは等間隔にとっています。SCALE_STEPS を等比にすると、小さなスケールをより細かく調べられます。</translation>
  </message>
  <message>
   <source>The scan can mistake that for a cluster: set TREND to give each period its own level.</source>
   <translation>スキャンはこの変化をクラスターと誤認することがあります。TREND を「期間ごとに水準を合わせる」にしてください。</translation>
  </message>
  <message>
   <source>The scan follows the project's settings and SaTScan's rules. A setting that is not supported stops the run by name. The p-values differ from SaTScan's by chance, since the random numbers do. Polygons only change the map. The result files have SaTScan's names and columns, and go where you choose: the project's own ResultsFile is not written.</source>
   <translation>プロジェクトの設定と SaTScan の規則に従ってスキャンします。対応していない設定があれば、その名前を示して停止します。乱数が異なるため、p 値は SaTScan の値と偶然の範囲で異なります。ポリゴンで変わるのは地図だけです。結果ファイルは SaTScan と同じ名前と列で、指定した場所に書き出されます。プロジェクトの ResultsFile には書き込みません。</translation>
  </message>
  <message>
   <source>The scan found a regional difference, not a local cluster: in {where}, the rate of {cases} is {side}.</source>
   <translation>検出されたのは、局所的なクラスターではなく広域的な地域差です。{where}では、{cases}の頻度が{side}なっています。</translation>
  </message>
  <message>
   <source>The scan's most likely cluster is one area, whose EBSMR is above the map's overall ratio.</source>
   <translation>スキャンで最も尤度の高いクラスターは 1 地域からなり、その EBSMR は対象地域全体の比を上回っています。</translation>
  </message>
  <message>
   <source>The scan's significance ({p}) owes much to a shift of the population between areas with unlike rates; the two trends themselves do not clearly differ.</source>
   <translation>スキャンの有意性（{p}）は、率の異なる地域間で人口の構成比が変わったことによるところが大きく、2 つのトレンド自体に明確な差はありません。</translation>
  </message>
  <message>
   <source>The search found no cluster beyond what chance could give. A small one could have been missed.</source>
   <translation>偶然の範囲を超えるクラスターは検出されませんでした。小さなものは見逃されている可能性があります。</translation>
  </message>
  <message>
   <source>The series</source>
   <translation>時系列</translation>
  </message>
  <message>
   <source>The set with the highest Gini index</source>
   <translation>ジニ係数が最大の組</translation>
  </message>
  <message>
   <source>The slowest quantity</source>
   <translation>収束が最も遅い推定量</translation>
  </message>
  <message>
   <source>The smoothed map (EBSMR) does not show the scan's most likely cluster: no area of it is above the map's overall ratio.</source>
   <translation>スキャンで最も尤度の高いクラスターは、平滑化した地図（EBSMR）には現れていません。クラスター内に、対象地域全体の比を上回る地域はありません。</translation>
  </message>
  <message>
   <source>The smoothed map (EBSMR) is above the map's overall ratio in {above} of the {count} areas of the scan's most likely cluster.</source>
   <translation>平滑化した地図（EBSMR）では、スキャンで最も尤度の高いクラスターの {count} 地域のうち {above} 地域が、対象地域全体の比を上回っています。</translation>
  </message>
  <message>
   <source>The source is taken from an earlier step: {source}</source>
   <translation>出典は前のステップから引き継ぎました：{source}</translation>
  </message>
  <message>
   <source>The spread of the {areas} areas is best described by {classes} classes of risk, from {lowest} to {highest}, where {scale} is as expected; this is no test that risks differ, as chance alone often gives two or three.</source>
   <translation>{areas} 地域のばらつきは、{lowest} から {highest} までの {classes} 個のリスククラスで最もよく表されます（{scale} が期待数と同じ水準）。ただし、偶然だけでも 2～3 個のクラスに分かれることが多く、これはリスクの地域差の検定ではありません。</translation>
  </message>
  <message>
   <source>The standard is {standard}.</source>
   <translation>基準人口は{standard}です。</translation>
  </message>
  <message>
   <source>The standard population is {name}.</source>
   <translation>基準人口は{name}です。</translation>
  </message>
  <message>
   <source>The standard “{path}” gives an age class more than once ({labels}). Keep one row for each class.</source>
   <translation>基準人口「{path}」に同じ年齢階級が複数あります（{labels}）。各階級を 1 行にしてください。</translation>
  </message>
  <message>
   <source>The standard “{path}” has no number for ages {ages}. Fill it in.</source>
   <translation>基準人口「{path}」に年齢 {ages} の数値がありません。入力してください。</translation>
  </message>
  <message>
   <source>The standard's classes were merged to fit the table's ({classes}), so official rates on finer classes may differ.</source>
   <translation>基準人口の年齢階級を表に合わせて統合したため（{classes}）、より細かい階級による公表値とは異なることがあります。</translation>
  </message>
  <message>
   <source>The start date</source>
   <translation>開始日</translation>
  </message>
  <message>
   <source>The strongest cluster shown is made up of {place}.</source>
   <translation>示した中で最も強いクラスターは {place} です。</translation>
  </message>
  <message>
   <source>The strongest signs of high rates are in {areas}: {observed} observed against {expected} expected at the map's overall rate ({difference} more, a ratio of {ratio}).</source>
   <translation>高率の傾向が最も強いのは{areas}です。その観測数は {observed} で、対象地域全体の率に基づく期待数 {expected} の {ratio} 倍です（超過数 {difference}）。</translation>
  </message>
  <message>
   <source>The strongest signs of low rates are in {areas}: {observed} observed against {expected} expected at the map's overall rate ({difference} fewer, a ratio of {ratio}).</source>
   <translation>低率の傾向が最も強いのは{areas}です。その観測数は {observed} で、対象地域全体の率に基づく期待数 {expected} の {ratio} 倍です（期待数との差 −{difference}）。</translation>
  </message>
  <message>
   <source>The study period crosses a century. Write the year with four digits.</source>
   <translation>研究期間が世紀をまたいでいます。年を 4 桁で書いてください。</translation>
  </message>
  <message>
   <source>The study period ends before it starts. Correct StartDate or EndDate.</source>
   <translation>研究期間の終了が開始より前です。StartDate か EndDate を修正してください。</translation>
  </message>
  <message>
   <source>The study period holds fewer than two periods. Shorten TimeAggregationLength.</source>
   <translation>研究期間に含まれる期間が 2 つ未満です。TimeAggregationLength を短くしてください。</translation>
  </message>
  <message>
   <source>The subject is taken from an earlier step: {subject}</source>
   <translation>主題を前の処理から引き継ぎます: {subject}</translation>
  </message>
  <message>
   <source>The survival model needs EVENT_FIELD: 1 for an event, or 0 if the time is censored.</source>
   <translation>生存時間モデルには EVENT_FIELD が必要です。イベントは 1、打ち切りは 0 としてください。</translation>
  </message>
  <message>
   <source>The survival time</source>
   <translation>生存時間</translation>
  </message>
  <message>
   <source>The survival time must be above zero.</source>
   <translation>生存時間は 0 より大きくなければなりません。</translation>
  </message>
  <message>
   <source>The table gives each power with its Monte Carlo standard error, and the bars span two of those each way.</source>
   <translation>表は検出力とそのモンテカルロ標準誤差を示し、図の縦線は標準誤差の ±2 倍の範囲です。</translation>
  </message>
  <message>
   <source>The table has a row for {matched} of {areas}.</source>
   <translation>{areas}のうち、表に対応する行がある地域は {matched} です。</translation>
  </message>
  <message>
   <source>The table has more rows than Excel can hold. Choose a .csv file.</source>
   <translation>表の行数が Excel の上限を超えています。.csv ファイルを選んでください。</translation>
  </message>
  <message>
   <source>The table has nothing for some periods, which get 0 in every area ({count}): {periods}.</source>
   <translation>表にデータのない期間は、すべての地域で 0 とします（{count} 件）: {periods}。</translation>
  </message>
  <message>
   <source>The table has one column for each time, from “{first}” to “{last}”.</source>
   <translation>この表は時点ごとに列があります（「{first}」から「{last}」まで）。</translation>
  </message>
  <message>
   <source>The table is matched by the names in “{field}”.</source>
   <translation>表は「{field}」の名称で照合します。</translation>
  </message>
  <message>
   <source>The table says: “{note}”.</source>
   <translation>表には「{note}」とあります。</translation>
  </message>
  <message>
   <source>The table's own</source>
   <translation>表自体の総数</translation>
  </message>
  <message>
   <source>The table's total is {total}, but its rows add up to {parts}.</source>
   <translation>表の合計は {total} ですが、各行の和は {parts} です。</translation>
  </message>
  <message>
   <source>The time at risk for each event is the mean survival only if the risk stays the same throughout.</source>
   <translation>イベント 1 件あたりの観察時間が平均生存時間に等しいのは、リスクが全期間を通じて一定の場合だけです。</translation>
  </message>
  <message>
   <source>The total alone gives a small count away, whatever is withheld. Publish more areas.</source>
   <translation>何を秘匿しても、合計だけで少数の値が分かってしまいます。より多くの地域を含めて公開してください。</translation>
  </message>
  <message>
   <source>The total count in “{file}”</source>
   <translation>「{file}」の観測数の合計</translation>
  </message>
  <message>
   <source>The trend is clearly better than the whole map's in {areas}.</source>
   <translation>{areas}のトレンドは全体より明らかに良好です。</translation>
  </message>
  <message>
   <source>The two tests use the same counts, so neither confirms the other.</source>
   <translation>2 つの検定は同じデータを使っているため、互いの裏づけにはなりません。</translation>
  </message>
  <message>
   <source>The value</source>
   <translation>値</translation>
  </message>
  <message>
   <source>The weight</source>
   <translation>重み</translation>
  </message>
  <message>
   <source>The whole history is applied, also to codes that outlived an old change. Set FROM_DATE to the layer's date.</source>
   <translation>履歴の全期間を反映するため、過去の変更後も使われているコードにも適用されます。FROM_DATE にレイヤの時点を指定してください。</translation>
  </message>
  <message>
   <source>The whole map</source>
   <translation>対象地域全体</translation>
  </message>
  <message>
   <source>The whole map has {ratio} times its expected count.</source>
   <translation>なお、対象地域全体の観測数は期待数の {ratio} 倍です。</translation>
  </message>
  <message>
   <source>The whole map has {ratio} times its expected count; against that level, this is {difference}.</source>
   <translation>なお、対象地域全体の観測数は期待数の {ratio} 倍で、この水準を基準にすると、このクラスターは{difference} となります。</translation>
  </message>
  <message>
   <source>The whole map over time</source>
   <translation>対象地域全体の推移</translation>
  </message>
  <message>
   <source>The whole map's course</source>
   <translation>対象地域全体の推移</translation>
  </message>
  <message>
   <source>The whole map's rate departs from its log-linear trend by about {percent}% ({p}), as with a season or a bend.</source>
   <translation>対象地域全体の率は、対数線形トレンドから約 {percent}% ずれています（{p}）。季節変動やトレンドの変化などが考えられます。</translation>
  </message>
  <message>
   <source>The whole map's rate fell by about {overall}% during {span}, or {percent}% a period ({p}).</source>
   <translation>対象地域全体の率は、{span} の間に約 {overall}%（1 期間あたり {percent}%）低下しました（{p}）。</translation>
  </message>
  <message>
   <source>The whole map's rate fell by more than 99% during {span} ({p}).</source>
   <translation>対象地域全体の率は、{span} の間に 99% を超えて低下しました（{p}）。</translation>
  </message>
  <message>
   <source>The whole map's rate rose by about {overall}% during {span}, or {percent}% a period ({p}).</source>
   <translation>対象地域全体の率は、{span} の間に約 {overall}%（1 期間あたり {percent}%）上昇しました（{p}）。</translation>
  </message>
  <message>
   <source>The whole map's rate rose more than a hundredfold during {span} ({p}).</source>
   <translation>対象地域全体の率は、{span} の間に 100 倍を超えて上昇しました（{p}）。</translation>
  </message>
  <message>
   <source>The whole map's rate varies over time, by about {percent}% of its mean ({p}).</source>
   <translation>対象地域全体の率は、期間によって平均の約 {percent}% 変動しています（{p}）。</translation>
  </message>
  <message>
   <source>The years in “{field}” have two digits, and are read as {low} to {high}. If that is wrong, write them in full.</source>
   <translation>「{field}」の年は 2 桁のため、{low} 年から {high} 年として読み込みます。違う場合は、年を 4 桁で書いてください。</translation>
  </message>
  <message>
   <source>The {areas} areas differ no more than chance would make them, so each has the overall proportion of {overall}.</source>
   <translation>{areas} 地域の差は偶然の範囲内のため、どの地域も全体の割合 {overall} となります。</translation>
  </message>
  <message>
   <source>The {areas} areas differ no more than chance would make them, so each has the overall ratio of {ratio}, where {scale} is as expected.</source>
   <translation>{areas} 地域の差は偶然の範囲内のため、すべての地域の推定値は全体の比 {ratio} になります（{scale} が期待数と同じ水準）。</translation>
  </message>
  <message>
   <source>The {cases} cluster significantly, {at_scale}.</source>
   <translation>{cases}には有意な地域集積性が認められます（{at_scale}）。</translation>
  </message>
  <message>
   <source>The {cases} have no such period.</source>
   <translation>{cases}数の表にない期間です。</translation>
  </message>
  <message>
   <source>The {cases}' age class “{label}” does not nest with the population's ({others}). Regroup one table.</source>
   <translation>{cases}数の表の年齢階級「{label}」は、人口の年齢階級（{others}）と区切りが合いません。どちらかの表の階級をまとめ直してください。</translation>
  </message>
  <message>
   <source>The {count} areas are added together, so the result says when, and not where.</source>
   <translation>{count} 地域を合計しているため、結果が示すのは時期であり、場所ではありません。</translation>
  </message>
  <message>
   <source>Their counts add up</source>
   <translation>値を合計する</translation>
  </message>
  <message>
   <source>Their field of location codes</source>
   <translation>地点コードのフィールド</translation>
  </message>
  <message>
   <source>Their field of the names that the files use</source>
   <translation>ファイルと同じ地域名が入ったフィールド</translation>
  </message>
  <message>
   <source>Their rate is {ratio} times that {rest}: one for every {inside} of “{field}” at risk, against {outside}.</source>
   <translation>イベントの発生率は{rest}の {ratio} 倍です。イベント 1 件あたりの観察時間（「{field}」）は、クラスター内で {inside}、クラスター外で {outside} です。</translation>
  </message>
  <message>
   <source>There are more than three fields. Give {layout}, with no space in the name.</source>
   <translation>項目が 4 つ以上あります。{layout}を書いてください。名前に空白は使えません。</translation>
  </message>
  <message>
   <source>There are no times for {names} to work on. Name their column in TABLE_TIME.</source>
   <translation>{names} を適用する時点がありません。時点の列を TABLE_TIME に指定してください。</translation>
  </message>
  <message>
   <source>There are no wheels (.whl files) in {folder}. Choose another folder.</source>
   <translation>{folder} に wheel（.whl ファイル）がありません。別のフォルダを選択してください。</translation>
  </message>
  <message>
   <source>There are too few areas with data for {fields}. Use fewer covariates.</source>
   <translation>{fields} を使うには、データのある地域が少なすぎます。共変量を減らしてください。</translation>
  </message>
  <message>
   <source>There are too many foci to test each alone.</source>
   <translation>発生源が多すぎるため、個別の検定は行いません。</translation>
  </message>
  <message>
   <source>There is no field “{field}”. Choose one of: {fields}.</source>
   <translation>フィールド「{field}」がありません。次から選んでください: {fields}。</translation>
  </message>
  <message>
   <source>There is no file at {path}. Choose a SaTScan parameter file (.prm).</source>
   <translation>{path} にファイルがありません。SaTScan のパラメータファイル（.prm）を選んでください。</translation>
  </message>
  <message>
   <source>There is no preview ({reason}).</source>
   <translation>プレビューを表示できません（{reason}）。</translation>
  </message>
  <message>
   <source>There is no sheet “{sheet}”. Choose one of: {sheets}.</source>
   <translation>シート「{sheet}」はありません。次から選んでください: {sheets}。</translation>
  </message>
  <message>
   <source>There is no statistically significant clustering at the scales tried ({scales} km; {p}). That does not rule out a small or weak cluster.</source>
   <translation>調べたスケール（{scales} km）では、統計的に有意な集積性は認められませんでした（{p}）。ただし、小さなクラスターや弱いクラスターを否定するものではありません。</translation>
  </message>
  <message>
   <source>There is no style “{name}”. Choose one of: {names}.</source>
   <translation>スタイル「{name}」はありません。次の中から選んでください: {names}。</translation>
  </message>
  <message>
   <source>There is nobody of these ages in {standard}. Check its numbers.</source>
   <translation>{standard}には対象年齢の人口がありません。数値を確認してください。</translation>
  </message>
  <message>
   <source>There is not enough memory for a preview.</source>
   <translation>メモリが足りないため、プレビューを表示できません。</translation>
  </message>
  <message>
   <source>There is not enough memory. Analyse a smaller data set.</source>
   <translation>メモリが足りません。より小さなデータで解析してください。</translation>
  </message>
  <message>
   <source>There is not enough memory: the next step needs about {need} MB, and {free} MB are free. Close other programs or layers, or analyse a smaller data set.</source>
   <translation>メモリが足りません。次の処理には約 {need} MB が必要ですが、空きは {free} MB です。ほかのプログラムやレイヤを閉じるか、より小さいデータを解析してください。</translation>
  </message>
  <message>
   <source>There is nothing to compile for {names}. Choose from: {known}.</source>
   <translation>{names} にはコンパイルするものがありません。次の中から選択してください: {known}。</translation>
  </message>
  <message>
   <source>There were none {rest}.</source>
   <translation>{rest}ではイベントがありませんでした。</translation>
  </message>
  <message>
   <source>These are cluster outlines. Give them as OVERLAY, and the scan's areas or a smoothed map as INPUT.</source>
   <translation>これはクラスターの輪郭です。OVERLAY に指定し、INPUT にはスキャンの地域のレイヤか平滑化した地図を指定してください。</translation>
  </message>
  <message>
   <source>These are not a latitude and a longitude, in that order, in degrees. For x and y, turn on CARTESIAN.</source>
   <translation>度単位の緯度、経度の順になっていません。x と y の場合は CARTESIAN をオンにしてください。</translation>
  </message>
  <message>
   <source>These are settings of this step: edit the model, or run the step by itself.</source>
   <translation>これらはこのステップの設定です。モデルを編集するか、ステップを単独で実行してください。</translation>
  </message>
  <message>
   <source>These are the best candidates, significant or not. The excess and the SMR compare a cluster with its expected count, and the relative risk with the rest of the map. It is called after the areas that add most to it. Its border is approximate, and its risk tends to be overstated, since it was picked as the most extreme. A cluster does not show a cause.</source>
   <translation>有意かどうかにかかわらず、上位の候補を示します。超過数と SMR は期待数との比較、相対リスクはクラスター外との比較です。クラスターの名称には、寄与の大きい地域の名前を使っています。境界はおおよそのもので、最も極端な範囲を選んでいるため、リスクは過大に推定される傾向があります。クラスターの検出は、原因を示すものではありません。</translation>
  </message>
  <message>
   <source>These are the best candidates, significant or not. The relative risk compares a cluster's rate with the rest of the map over the whole time, and is not what was tested: a rate that rises faster may still be low. The difference in trend tends to be overstated, since it was picked as the most extreme. Changes in diagnosis, reporting or population estimates give it as readily as changes in risk.</source>
   <translation>有意かどうかによらず、上位の候補を示します。相対リスクは全期間の率を他の地域と比べたもので、検定の対象ではありません。上昇が速くても率は低いことがあります。最も極端なものを選んでいるため、トレンドの差は過大になりがちです。診断、報告、人口推計の変化も、リスクの変化と同様に差として現れます。</translation>
  </message>
  <message>
   <source>These are the best candidates, significant or not. “Outside” is everyone else, the other clusters included. A cluster's border is approximate, and its difference tends to be overstated, since it was picked as the most extreme. A cluster does not show a cause.</source>
   <translation>有意かどうかにかかわらず、上位の候補を示します。「クラスター外」は、他のクラスターを含む残りの全員です。クラスターの境界はおおよそのものです。最も極端な範囲として選ばれているため、差は過大になりがちです。クラスターは原因を示すものではありません。</translation>
  </message>
  <message>
   <source>These are the best runs that share no period, significant or not. The relative risk compares a run with all other times. Its dates are approximate, and its risk tends to be overstated, since it was picked as the most extreme. A change in diagnosis or reporting gives a cluster as readily as a change in risk.</source>
   <translation>有意かどうかによらず、互いに重ならない上位の時期を示します。相対リスクは他のすべての時期との比較です。最も極端なものを選んでいるため、日付はおおよそで、リスクは過大になりがちです。診断や報告の変化も、リスクの変化と同様にクラスターとして現れます。</translation>
  </message>
  <message>
   <source>These are the p-values of the layers and the result files. The random numbers are not SaTScan's, so they differ from its p-values by chance, and so may the end of the list.</source>
   <translation>レイヤと結果ファイルには、この表の p 値が入ります。乱数が SaTScan と異なるため、p 値は SaTScan の値と偶然の範囲で異なり、一覧の末尾のクラスターも異なることがあります。</translation>
  </message>
  <message>
   <source>These areas have nobody in an age class, which then adds nothing. Their rates and limits may be too low, and are marked as unreliable: {codes}.</source>
   <translation>次の地域には人口 0 の年齢階級があり、その階級は率に寄与しません。率と区間が過小になりうるため、信頼性が低いと表示します：{codes}。</translation>
  </message>
  <message>
   <source>These areas have {cases} but nobody in an age class, so its rate is infinite: {places}. Correct the population, use wider classes or larger areas, or leave those ages out with MIN_AGE or MAX_AGE.</source>
   <translation>次の地域では、人口 0 の年齢階級に{cases}があり、その率が無限大になります：{places}。人口を修正するか、年齢階級や地域をまとめるか、MIN_AGE または MAX_AGE でその年齢を除いてください。</translation>
  </message>
  <message>
   <source>These codes in “{field}” are not among the locations, so they have no result: {codes}.</source>
   <translation>「{field}」の次のコードは地点の中にないため、結果がありません: {codes}。</translation>
  </message>
  <message>
   <source>These columns of numbers are not counted: {columns}.</source>
   <translation>次の数値の列は集計しません: {columns}。</translation>
  </message>
  <message>
   <source>These fields could not be shown safely, and are left out: {fields}.</source>
   <translation>次のフィールドは安全に示せないため、省きました: {fields}。</translation>
  </message>
  <message>
   <source>These figures are not adjusted for age, which alone can make areas differ.</source>
   <translation>これらの数値は年齢調整されておらず、年齢構成の違いだけでも地域差は生じます。</translation>
  </message>
  <message>
   <source>These figures depend on the withheld counts, and are left out for every area: {names}.</source>
   <translation>次の数値は秘匿した数に左右されるため、すべての地域で省いています: {names}。</translation>
  </message>
  <message>
   <source>These levels of “{field}” have one area or no {cases}: {levels}. Their areas get the estimate of the model without that field ({count}): {codes}.</source>
   <translation>「{field}」の次の水準は、地域が 1 つだけか、{cases}数が 0 です: {levels}。該当する {count} 地域には、このフィールドを除いたモデルの推定値を使います: {codes}。</translation>
  </message>
  <message>
   <source>These libraries are missing or too old: {libraries}. Run diseasemap:setup once to install them.</source>
   <translation>次のライブラリがないか、バージョンが古すぎます: {libraries}。diseasemap:setup（不足しているライブラリのインストール）を一度実行してください。</translation>
  </message>
  <message>
   <source>These locations are in the scan but not on the map, because no feature has their code in “{field}”: {codes}.</source>
   <translation>次の地点は解析に含まれますが、「{field}」にそのコードを持つ地物がないため、地図には表示されません: {codes}。</translation>
  </message>
  <message>
   <source>These marks in “{field}” are read as missing: {marks}.</source>
   <translation>「{field}」の次の記号は欠測として読みます: {marks}。</translation>
  </message>
  <message>
   <source>These match no area and are left out, but may be meant for one ({count}): {codes}. Correct any that are, or add a column of codes.</source>
   <translation>次のものはどの地域とも一致しないため除外しましたが、いずれかの地域を指している可能性があります（{count} 件）: {codes}。該当するものを修正するか、コードの列を追加してください。</translation>
  </message>
  <message>
   <source>These means are not smoothed, and may be extreme by chance where they rest on under {limit} {cases} ({few} of {count}).</source>
   <translation>この平均は平滑化されないため、{cases}数が {limit} 未満の水準（{count} 水準中 {few}）では、偶然に極端な値になることがあります。</translation>
  </message>
  <message>
   <source>These merged or split areas are not wholly in “{path}”, so they get no value in these periods: {codes}.</source>
   <translation>次の合併・分割した地域は「{path}」に全域の行がそろっていないため、該当する期間は欠測値になります：{codes}。</translation>
  </message>
  <message>
   <source>These methods could not be compiled ahead, and will be compiled when they run: {methods}. Details:
{details}</source>
   <translation>次の手法は事前にコンパイルできなかったため、実行時にコンパイルします: {methods}。詳細:
{details}</translation>
  </message>
  <message>
   <source>These names have more rows than the others, so each may be several places: {names}. Add a column of codes, or choose the region in ROW_FILTER.</source>
   <translation>次の名称は他より行が多いため、同名の別の地域を含む可能性があります: {names}。コードの列を追加するか、ROW_FILTER で地方を選んでください。</translation>
  </message>
  <message>
   <source>These new areas are called after their largest member: {codes}. NAME_COLUMN gives others.</source>
   <translation>次の新しい地域には、最も大きい構成地域の名称を付けました: {codes}。NAME_COLUMN で別の名称を指定できます。</translation>
  </message>
  <message>
   <source>These outputs of SaTScan's are not written: {settings}.</source>
   <translation>SaTScan の次の出力は書き出しません: {settings}。</translation>
  </message>
  <message>
   <source>These results show where the risk differs, not why, and say nothing of any one person's risk. Differences in diagnosis, recording or migration can look the same.</source>
   <translation>この結果が示すのはリスクの異なる場所であり、その理由や個人のリスクではありません。診断、記録、人口移動の違いでも同じように見えることがあります。</translation>
  </message>
  <message>
   <source>These settings do nothing here, since a project only reads its data and writes the outputs that you name. It sends no e-mail, keeps no history and launches nothing: {settings}.</source>
   <translation>プロジェクトはデータを読み、指定された出力を書くだけです。メールの送信、履歴の記録、他のプログラムの起動はしないので、次の設定は何もしません: {settings}。</translation>
  </message>
  <message>
   <source>These strata have no rate, and add nothing to the expected counts: {strata}.</source>
   <translation>次の層には率がないため、期待数には加えません: {strata}。</translation>
  </message>
  <message>
   <source>These strata have people but no row of {cases}, and count as having none: {strata}. If they were not counted, leave them out with ROW_FILTER, MIN_AGE or MAX_AGE.</source>
   <translation>次の層は人口がありますが{cases}の行がないため、0 として扱います：{strata}。集計の対象外であれば、ROW_FILTER、MIN_AGE、MAX_AGE で除いてください。</translation>
  </message>
  <message>
   <source>They are notes, titles or repeated headers.</source>
   <translation>注記、表題、または繰り返された見出しです。</translation>
  </message>
  <message>
   <source>They are rounded to the nearest {step}.</source>
   <translation>比は {step} 単位に丸めています。</translation>
  </message>
  <message>
   <source>They are sums over time.</source>
   <translation>複数の時点の合計です。</translation>
  </message>
  <message>
   <source>They belong to the file's other tables.</source>
   <translation>ファイル内の別の表の行です。</translation>
  </message>
  <message>
   <source>They count once</source>
   <translation>1 回だけ数える</translation>
  </message>
  <message>
   <source>They don't meet ROW_FILTER ({filter}).</source>
   <translation>ROW_FILTER（{filter}）に合いません。</translation>
  </message>
  <message>
   <source>They have no time.</source>
   <translation>時点がありません。</translation>
  </message>
  <message>
   <source>They hold only a heading.</source>
   <translation>見出しだけの行です。</translation>
  </message>
  <message>
   <source>They lie in no area, or have no position.</source>
   <translation>どの地域にも入らないか、位置がありません。</translation>
  </message>
  <message>
   <source>They lie outside FROM_DATE and TO_DATE, or have no old code.</source>
   <translation>FROM_DATE から TO_DATE までの範囲外か、旧コードがありません。</translation>
  </message>
  <message>
   <source>They show {shown} of the {count} periods, evenly spread.</source>
   <translation>{count} 期間のうち {shown} 期間をほぼ等間隔に示します。</translation>
  </message>
  <message>
   <source>They were worked out with stand-ins for the withheld counts, so they can be up to one such step from those of the full analysis.</source>
   <translation>これらは秘匿した数を仮の値に置き換えて計算したため、元の分析の値と最大でこの 1 単位分ずれることがあります。</translation>
  </message>
  <message>
   <source>This analysis needs a file in {setting}.</source>
   <translation>この解析には {setting} のファイルが必要です。</translation>
  </message>
  <message>
   <source>This is a regional difference, not a local cluster; to look for local ones, lower MAX_SHARE.</source>
   <translation>これは局所的なクラスターではなく、広域的な差です。局所的なクラスターを探すには MAX_SHARE を小さくしてください。</translation>
  </message>
  <message>
   <source>This is a regional difference; to look for local ones, lower MAX_SHARE.</source>
   <translation>これは広域的な差です。局所的な差を探すには MAX_SHARE を下げてください。</translation>
  </message>
  <message>
   <source>This is the flexible scan, with FleXScan's distances and the matrix file's neighbours. The files may be in Shift_JIS or UTF-8. They hold no settings, so choose the model, the size and the statistic that you used in FleXScan. The p-values differ from its own by chance, since the random numbers do. Polygons change no number.</source>
   <translation>FleXScan と同じ距離と、隣接行列ファイルの隣接関係を使うフレキシブルスキャンです。ファイルは Shift_JIS でも UTF-8 でも構いません。ファイルに設定は含まれないため、FleXScan で使ったモデル、大きさ、統計量を選んでください。乱数が異なるため、p 値は偶然の範囲で FleXScan と異なります。ポリゴンを指定しても数値は変わりません。</translation>
  </message>
  <message>
   <source>This layer of “{method}” is not one that can be published. Give the areas of a map, a test or a model as INPUT, and a scan's cluster outlines as OVERLAY.</source>
   <translation>「{method}」のこのレイヤは公表の対象外です。INPUT には地図、検定、モデルの地域のレイヤを、OVERLAY にはスキャンのクラスターの輪郭を指定してください。</translation>
  </message>
  <message>
   <source>This layer's rows are single people, whom no rounding would protect, so it is not published. Count the cases into areas, and map those.</source>
   <translation>このレイヤの行は個人を表し、丸めても保護できないため公表できません。症例を地域ごとに集計してから地図にしてください。</translation>
  </message>
  <message>
   <source>This line has a weight, and the first has none. Give all or none.</source>
   <translation>この行には重みがありますが、最初の行にはありません。すべての行に付けるか、すべて外してください。</translation>
  </message>
  <message>
   <source>This method does not adjust for covariates, so {fields} played no part. Adjust the expected counts instead.</source>
   <translation>この手法は共変量を調整しないため、{fields} は使われていません。代わりに期待数を調整してください。</translation>
  </message>
  <message>
   <source>This method needs at least two periods with data. Choose shorter periods.</source>
   <translation>この手法にはデータのある期間が 2 つ以上必要です。期間を短くしてください。</translation>
  </message>
  <message>
   <source>This method needs at least {count} areas with data. Choose a wider region.</source>
   <translation>この手法には、データのある地域が {count} 以上必要です。対象範囲を広げてください。</translation>
  </message>
  <message>
   <source>This method needs expected counts (EXPECTED) or a population (POPULATION).</source>
   <translation>この手法には期待数（EXPECTED）または人口（POPULATION）が必要です。</translation>
  </message>
  <message>
   <source>This model computes expected counts from populations by age class, and maps the EBSMR. If the cases are given by age, the rates are the study's own. With one total for each area, add outside rates. With outside rates and a row of cases for each age, name the column of ages under the strata. Read the log for the columns used and the codes that did not match. The plugin's folder “sample” has an invented example of each table.</source>
   <translation>このモデルは、年齢階級別の人口から期待数を計算し、EBSMR の地図を作ります。観測数が年齢別であれば、対象地域全体の率を使います。地域ごとの合計しかない場合は、基準率を指定してください。基準率を使い、観測数が年齢ごとの行に分かれている場合は、層の列に年齢の列を指定してください。使った列と一致しなかったコードは、ログで確認してください。プラグインの「sample」フォルダに、架空の数値で作った各表の例があります。</translation>
  </message>
  <message>
   <source>This model runs the SMR, the EBSMR, MEET and the circular scan, and joins their reports. The summary repeats their warnings, and says how they agree or differ. The two tests ask different questions, and are not adjusted for each other. The report says what to cite.</source>
   <translation>このモデルは、SMR、EBSMR、MEET、円形スキャン検定を実行し、レポートを結合します。要約には、各手法の警告と、結果の一致点・相違点が示されます。2 つの検定は異なる問いに答えるもので、相互の多重性は調整していません。引用すべき文献はレポートに示されます。</translation>
  </message>
  <message>
   <source>This overall rate is itself unreliable.</source>
   <translation>この全体の率自体も信頼性が低い値です。</translation>
  </message>
  <message>
   <source>This protects one publication on its own. Withheld counts may still be worked out if the same data are also published for other areas (such as prefectures), for overlapping periods or groups, or by a second method, or by someone who knows some of the cases. Zeros are not treated as small counts. Your office's own rules come first: read the files before you release them.</source>
   <translation>保護されるのは、この公表物を単独で見た場合だけです。同じデータを別の地域区分（都道府県など）、重なる期間や集団、別の手法でも公表した場合や、一部の症例を知っている人には、秘匿した数を逆算されるおそれがあります。0 は小さな数として扱いません。所属機関の規則を優先し、公表の前にファイルを確認してください。</translation>
  </message>
  <message>
   <source>This rests on population alone and is not adjusted for age (run “expected” first for that).</source>
   <translation>この結果は人口だけに基づいており、年齢調整されていません（調整するには、先に「expected」を実行してください）。</translation>
  </message>
  <message>
   <source>This result has no “{name}”. It has: {names}.</source>
   <translation>この結果に「{name}」はありません。次から選んでください: {names}。</translation>
  </message>
  <message>
   <source>This run includes compiling, which can take half a minute.</source>
   <translation>今回の実行ではコンパイルも行うため、30 秒ほど余分にかかることがあります。</translation>
  </message>
  <message>
   <source>This scan read its counts from a project's files, so it can't be repeated to check what its clusters would disclose. Join the counts to a layer of areas, scan that, and publish the result.</source>
   <translation>このスキャンは数をプロジェクトのファイルから読んだため、再実行してクラスターから何が分かるかを確かめることができません。数を地域のレイヤに結合してスキャンし、その結果を公表してください。</translation>
  </message>
  <message>
   <source>This step is slow, and its time can't be estimated.</source>
   <translation>この処理には時間がかかっており、所要時間を見積もれません。</translation>
  </message>
  <message>
   <source>This test is void if the focus or the exposure was chosen after seeing the map of cases.</source>
   <translation>疾病地図を見た後で発生源や曝露を選んだ場合、この検定は無効です。</translation>
  </message>
  <message>
   <source>Those of low rates are in {areas} (a ratio of {ratio}).</source>
   <translation>低率の傾向が最も強いのは{areas}です（同じく {ratio} 倍）。</translation>
  </message>
  <message>
   <source>Those that differ most clearly from the map as a whole are named, as far as there is room.</source>
   <translation>対象地域全体との差が特に明確な地域には、図に収まる範囲で名前を付けています。</translation>
  </message>
  <message>
   <source>Threads for simulations (0 for all cores)</source>
   <translation>シミュレーションのスレッド数（0 はすべてのコア）</translation>
  </message>
  <message>
   <source>Threshold for the exceedance probability (default: as expected)</source>
   <translation>超過確率のしきい値（既定は期待数と同じ水準）</translation>
  </message>
  <message>
   <source>Time</source>
   <translation>時点</translation>
  </message>
  <message>
   <source>Time (a number or a date)</source>
   <translation>時点（数値または日付）</translation>
  </message>
  <message>
   <source>Time for each event, inside</source>
   <translation>イベント 1 件あたりの観察時間（クラスター内）</translation>
  </message>
  <message>
   <source>Time for each event, outside</source>
   <translation>イベント 1 件あたりの観察時間（クラスター外）</translation>
  </message>
  <message>
   <source>Time of the peak</source>
   <translation>ピークの時点</translation>
  </message>
  <message>
   <source>TimeTrendPercentage must be above -100.</source>
   <translation>TimeTrendPercentage は -100 より大きくしてください。</translation>
  </message>
  <message>
   <source>Title (default: the layer's)</source>
   <translation>表題（既定はレイヤの表題）</translation>
  </message>
  <message>
   <source>To (km)</source>
   <translation>距離の上限（km）</translation>
  </message>
  <message>
   <source>To area</source>
   <translation>終点の地域</translation>
  </message>
  <message>
   <source>To look for local clusters, lower {setting}.</source>
   <translation>局所的なクラスターを探すには、{setting} を小さくしてください。</translation>
  </message>
  <message>
   <source>To repeat this run, in a folder that holds its files:</source>
   <translation>この実行を再現するには、使ったファイルのあるフォルダで次を実行します：</translation>
  </message>
  <message>
   <source>To shorten it, group the dates into longer periods, or lower MAX_PERIODS or MAX_SHARE.</source>
   <translation>時間を短くするには、日付をより長い期間にまとめるか、MAX_PERIODS または MAX_SHARE を小さくしてください。</translation>
  </message>
  <message>
   <source>To shorten it, group the dates into longer periods, or lower MAX_SHARE.</source>
   <translation>短縮するには、日付をより長い期間にまとめるか、MAX_SHARE を下げてください。</translation>
  </message>
  <message>
   <source>To shorten it, lower in the project file: {settings}.</source>
   <translation>時間を短くするには、プロジェクトファイルの {settings} を小さくしてください。</translation>
  </message>
  <message>
   <source>To shorten it, lower: {settings}.</source>
   <translation>時間を短くするには、{settings} を小さくしてください。</translation>
  </message>
  <message>
   <source>Too near the middle class to tell</source>
   <translation>中央の区分に近く、判別できない</translation>
  </message>
  <message>
   <source>Total</source>
   <translation>合計</translation>
  </message>
  <message>
   <source>Totals of “{path}”</source>
   <translation>「{path}」の合計</translation>
  </message>
  <message>
   <source>Traditional Chinese (Big5)</source>
   <translation>繁体字中国語（Big5）</translation>
  </message>
  <message>
   <source>Trend ({unit})</source>
   <translation>トレンド（{unit}）</translation>
  </message>
  <message>
   <source>Trend against the whole map's ({unit})</source>
   <translation>全体に対するトレンド（{unit}）</translation>
  </message>
  <message>
   <source>Trend inside ({unit})</source>
   <translation>クラスター内のトレンド（{unit}）</translation>
  </message>
  <message>
   <source>Trend outside ({unit})</source>
   <translation>クラスター外のトレンド（{unit}）</translation>
  </message>
  <message>
   <source>Trend, against the whole map's</source>
   <translation>対象地域全体と比べたトレンド</translation>
  </message>
  <message>
   <source>Trends that differ either way</source>
   <translation>どちらの方向にも異なるトレンド</translation>
  </message>
  <message>
   <source>True or False</source>
   <translation>True か False</translation>
  </message>
  <message>
   <source>Try it on the sample…</source>
   <translation>サンプルで試す…</translation>
  </message>
  <message>
   <source>UTF-16</source>
   <translation>UTF-16</translation>
  </message>
  <message>
   <source>UTF-8</source>
   <translation>UTF-8</translation>
  </message>
  <message>
   <source>Under {limit}</source>
   <translation>{limit} 未満</translation>
  </message>
  <message>
   <source>United States, 2000</source>
   <translation>米国（2000 年）</translation>
  </message>
  <message>
   <source>Unless a covariate stands for age, this is not adjusted for age (run “expected” first for that).</source>
   <translation>年齢を表す共変量がない限り、この結果は年齢調整されていません（調整するには、先に「expected」を実行してください）。</translation>
  </message>
  <message>
   <source>Unmatched codes</source>
   <translation>一致しなかったコード</translation>
  </message>
  <message>
   <source>Unreliable</source>
   <translation>信頼性が低い</translation>
  </message>
  <message>
   <source>Unreliable (1 is yes)</source>
   <translation>信頼性が低い（1 は該当）</translation>
  </message>
  <message>
   <source>Unreliable (under {count} {cases})</source>
   <translation>信頼性が低い（{cases}数 {count} 未満）</translation>
  </message>
  <message>
   <source>Unreliable (under {count} {cases}, or an empty age class)</source>
   <translation>信頼性が低い（{cases}数 {count} 未満、または人口 0 の年齢階級あり）</translation>
  </message>
  <message>
   <source>Unreliable rate</source>
   <translation>信頼性が低い率</translation>
  </message>
  <message>
   <source>Unsmoothed SMR</source>
   <translation>平滑化前の SMR</translation>
  </message>
  <message>
   <source>Unsmoothed proportion</source>
   <translation>平滑化前の割合</translation>
  </message>
  <message>
   <source>Upper 95% limit</source>
   <translation>95% 区間の上限</translation>
  </message>
  <message>
   <source>Use the controls as</source>
   <translation>対照の使い方</translation>
  </message>
  <message>
   <source>Value</source>
   <translation>値</translation>
  </message>
  <message>
   <source>Value that means “as expected”</source>
   <translation>期待数と同じ水準を表す値</translation>
  </message>
  <message>
   <source>Variance of the area effects</source>
   <translation>地域効果の分散</translation>
  </message>
  <message>
   <source>Variance of the clusters' log risks</source>
   <translation>クラスターの対数リスクの分散</translation>
  </message>
  <message>
   <source>Variance of the independent term</source>
   <translation>独立成分の分散</translation>
  </message>
  <message>
   <source>Variance of the spatial term</source>
   <translation>空間成分の分散</translation>
  </message>
  <message>
   <source>Varying smoothly over the map</source>
   <translation>地図上でなめらかに変化</translation>
  </message>
  <message>
   <source>Vertices</source>
   <translation>頂点数</translation>
  </message>
  <message>
   <source>WEEKDAYS changes nothing here: TREND already gives each day its own level.</source>
   <translation>TREND がすでに日ごとの水準を調整しているため、WEEKDAYS は結果に影響しません。</translation>
  </message>
  <message>
   <source>WEEKDAYS needs periods of one day. Choose a field of dates and set TIME_UNIT to days, or turn it off.</source>
   <translation>WEEKDAYS には 1 日単位の期間が必要です。日付のフィールドを選んで TIME_UNIT を日にするか、WEEKDAYS をオフにしてください。</translation>
  </message>
  <message>
   <source>WINDOW has no polygons. Choose another layer, or none.</source>
   <translation>WINDOW にポリゴンがありません。別のレイヤを選ぶか、指定を外してください。</translation>
  </message>
  <message>
   <source>Warning: {text}</source>
   <translation>警告: {text}</translation>
  </message>
  <message>
   <source>Warnings</source>
   <translation>注意</translation>
  </message>
  <message>
   <source>Was there a cluster in some place at some time? Or, prospectively, is there one now?</source>
   <translation>特定の場所と時期にクラスターがあったか。前向きの解析では、現在も続くクラスターがあるか。</translation>
  </message>
  <message>
   <source>Was there a time with more cases than chance explains?</source>
   <translation>偶然では説明できないほど観測数が多い時期はあったか。</translation>
  </message>
  <message>
   <source>Week</source>
   <translation>週</translation>
  </message>
  <message>
   <source>Weight (%)</source>
   <translation>重み（%）</translation>
  </message>
  <message>
   <source>Weight of the area's own SMR</source>
   <translation>その地域の SMR の重み</translation>
  </message>
  <message>
   <source>What are the counts for larger areas, or for today's areas after mergers?</source>
   <translation>より広い地域や合併後の現在の地域にまとめると、件数はいくつか。</translation>
  </message>
  <message>
   <source>What is each area's age-adjusted rate, and is it getting better?</source>
   <translation>各地域の年齢調整率はどのくらいで、改善しているか。</translation>
  </message>
  <message>
   <source>What is each area's age-adjusted rate?</source>
   <translation>各地域の年齢調整率はいくらか。</translation>
  </message>
  <message>
   <source>What is each area's risk in each period, and is it getting better?</source>
   <translation>各地域の期間ごとのリスクはどのくらいで、改善しているか。</translation>
  </message>
  <message>
   <source>What is each area's risk, allowing for age, straight from the downloaded tables?</source>
   <translation>ダウンロードした表から年齢を調整して求めると、各地域のリスクはどの程度か。</translation>
  </message>
  <message>
   <source>What is each area's risk, if neighbouring areas tend to be alike?</source>
   <translation>隣接地域のリスクは似ていると仮定すると、各地域のリスクはどの程度か。</translation>
  </message>
  <message>
   <source>What is each area's risk, once the chance swings of small populations are damped?</source>
   <translation>人口が少ないことによる偶然変動を抑えると、各地域のリスクはどの程度か。</translation>
  </message>
  <message>
   <source>What it answers</source>
   <translation>わかること</translation>
  </message>
  <message>
   <source>What share of each area's people has a common outcome, such as attending screening?</source>
   <translation>検診の受診など頻度の高い事象について、各地域の住民に占める割合はどの程度か。</translation>
  </message>
  <message>
   <source>What the map can't show</source>
   <translation>この地図から分からないこと</translation>
  </message>
  <message>
   <source>What to cite</source>
   <translation>引用文献</translation>
  </message>
  <message>
   <source>What was withheld, and why</source>
   <translation>秘匿した数値とその理由</translation>
  </message>
  <message>
   <source>Where a count is missing or nobody lives, there is no rate: {codes}.</source>
   <translation>欠測値があるか人口が 0 の場合、率は計算されません：{codes}。</translation>
  </message>
  <message>
   <source>Where a count is missing or withheld, the sum is unknown and left empty ({count}), in areas {codes}.</source>
   <translation>件数が欠測または秘匿の場合、合計は不明のため空欄にします（{count} 件）。地域: {codes}。</translation>
  </message>
  <message>
   <source>Where a trend is ∞, all {cases} fall at one end of the time, and the LLR is that of the level.</source>
   <translation>トレンドが ∞ の場合は{cases}がすべて期間の一端にあり、LLR は水準についての値です。</translation>
  </message>
  <message>
   <source>Where an area has no data for a period, its covariates are interpolated from its other periods: {codes}.</source>
   <translation>データのない期間の共変量は、同じ地域のほかの期間から補間しました: {codes}。</translation>
  </message>
  <message>
   <source>Where an area has no data, its risk is predicted from its neighbours and its other periods.</source>
   <translation>データのない地域のリスクは、隣接地域とその地域の他の期間から予測しています。</translation>
  </message>
  <message>
   <source>Where areas lack data, the points are of the others only.</source>
   <translation>データのない地域がある期間の点は、残りの地域だけの値です。</translation>
  </message>
  <message>
   <source>Where do people's measurements, stages or survival differ from those elsewhere?</source>
   <translation>測定値、病期、生存時間が他と異なる地域はどこか。</translation>
  </message>
  <message>
   <source>Where few people live, one or two {cases} change the figure greatly. So each figure is smoothed: it is drawn towards those of other areas, the more so the smaller the area. It is an estimate, and differs from what the area's own count would give.</source>
   <translation>人口の少ない地域では、{cases}数が 1 か 2 違うだけで数値が大きく変わります。そこで、小さい地域ほど強くほかの地域の値に近づける「平滑化」をしています。これは推定値で、その地域の数だけから計算した値とは異なります。</translation>
  </message>
  <message>
   <source>Where is the risk high, does the disease cluster, and if so where?</source>
   <translation>リスクの高い地域はどこか。疾病集積性はあるか。あるとすればどこか。</translation>
  </message>
  <message>
   <source>Where is the trend over time unlike that elsewhere?</source>
   <translation>経時的なトレンドが他と異なるのはどこか。</translation>
  </message>
  <message>
   <source>Where one person adds more than that to an adjusted rate, it and its range are rounded further, to steps of about that size. This makes it harder to work out the ages of those counted.</source>
   <translation>1 人で年齢調整率がこの単位より大きく変わる地域では、率とその幅を、およそ 1 人分の単位までさらに丸めています。該当する人の年齢を逆算しにくくするためです。</translation>
  </message>
  <message>
   <source>Where the full analysis might put it in the middle class, it is coloured neither red nor blue.</source>
   <translation>元の分析で中央の区分に入る可能性がある地域は、赤にも青にも塗っていません。</translation>
  </message>
  <message>
   <source>Where the posterior differs little from the prior, the data say little about the number.</source>
   <translation>事後分布が事前分布とあまり変わらない場合、個数についてデータから得られる情報はわずかです。</translation>
  </message>
  <message>
   <source>Where the table's classes and the standard's differ, the finer ones are merged.</source>
   <translation>表と基準人口で年齢階級が異なる場合は、細かいほうを統合しています。</translation>
  </message>
  <message>
   <source>Where {cases} total {count}, a cluster within {km} km of {focus} is found 80% of the time once the relative risk at its centre reaches about {risk}, by the most powerful method tried ({method}).</source>
   <translation>総{cases}数が {count} のとき、{focus} から {km} km 以内のクラスターは、中心の相対リスクが約 {risk} に達すれば、調べた中で最も検出力の高い手法（{method}）により 80% の確率で検出されます。</translation>
  </message>
  <message>
   <source>Where {cases} total {count}, a cluster within {km} km of {focus} is found at least 80% of the time even at the lowest raised risk tried, {risk}, by the most powerful method tried ({method}).</source>
   <translation>総{cases}数が {count} のとき、{focus} から {km} km 以内のクラスターは、試した中で最小の（1 を超える）相対リスク {risk} でも、調べた中で最も検出力の高い手法（{method}）により 80% 以上の確率で検出されます。</translation>
  </message>
  <message>
   <source>Where {cases} total {count}, no method tried reaches 80% power for a cluster within {km} km of {focus}, even at the highest relative risk tried, {risk} (RISKS).</source>
   <translation>総{cases}数が {count} のとき、{focus} から {km} km 以内のクラスターの検出力は、試した中で最大の相対リスク {risk}（RISKS）でも、調べたどの手法も 80% に達しません。</translation>
  </message>
  <message>
   <source>Which areas border on which? Check this before a method that relies on neighbours.</source>
   <translation>どの地域どうしが隣接しているか。隣接関係を使う手法の前に確認してください。</translation>
  </message>
  <message>
   <source>Which size of cluster describes the map best?</source>
   <translation>どの大きさのクラスターが地図を最もよく表すか</translation>
  </message>
  <message>
   <source>Whole map</source>
   <translation>全体表示</translation>
  </message>
  <message>
   <source>Why</source>
   <translation>理由</translation>
  </message>
  <message>
   <source>Widely applicable information criterion (WAIC)</source>
   <translation>広く使える情報量規準（WAIC）</translation>
  </message>
  <message>
   <source>Widest gap</source>
   <translation>差が最大のカテゴリ</translation>
  </message>
  <message>
   <source>Width in time (periods)</source>
   <translation>時間の幅（期間数）</translation>
  </message>
  <message>
   <source>Windows-1252</source>
   <translation>Windows-1252</translation>
  </message>
  <message>
   <source>With 95% intervals. These are associations between areas, and need not hold for individuals.</source>
   <translation>かっこ内は 95% 区間です。これは地域単位の関連であり、個人に当てはまるとは限りません。</translation>
  </message>
  <message>
   <source>With CARTESIAN, CRS must be a projected one. Choose another, or leave it empty.</source>
   <translation>CARTESIAN では、CRS は投影座標系でなければなりません。別のものを選ぶか、空にしてください。</translation>
  </message>
  <message>
   <source>With a level for each period, no cluster in time is left to find. Choose another TREND.</source>
   <translation>期間ごとに水準を設けると、時間のクラスターは検出できません。別の TREND を選んでください。</translation>
  </message>
  <message>
   <source>With a population alone, give TOTAL_CASES.</source>
   <translation>人口だけを与える場合は、TOTAL_CASES を指定してください。</translation>
  </message>
  <message>
   <source>With dates, TIME_STEP must be a whole number.</source>
   <translation>日付の場合、TIME_STEP は整数にしてください。</translation>
  </message>
  <message>
   <source>With fewer than 19 replicates no result can be significant at the 5% level.</source>
   <translation>反復回数が 19 回未満では、どの結果も 5% 水準で有意になりません。</translation>
  </message>
  <message>
   <source>With one area, there is nothing to compare it with.</source>
   <translation>地域が 1 つだけのため、比較する対象がありません。</translation>
  </message>
  <message>
   <source>With only {count} areas, a true cluster can hide among those differences.</source>
   <translation>地域数が {count} と少ないため、真のクラスターがあっても、このばらつきに埋もれることがあります。</translation>
  </message>
  <message>
   <source>With only {count} areas, a true cluster often fails that second test.</source>
   <translation>ただし、地域数が {count} と少ないため、真のクラスターでも後者の検定では有意にならないことがよくあります。</translation>
  </message>
  <message>
   <source>With radii over {radius} km, a few centres can together raise the whole map. The chains may all miss such a fit, and R-hat would not show it. Compare the result with that of a smaller MAX_RADIUS_KM.</source>
   <translation>半径が {radius} km を超えると、少数の中心が重なって地図全体の水準を押し上げることがあります。すべてのチェーンがそのような当てはめを見逃しても、R-hat には現れません。MAX_RADIUS_KM を小さくした結果と比べてください。</translation>
  </message>
  <message>
   <source>With the other settings as they are, {names} played no part.</source>
   <translation>ほかの設定との組み合わせにより、{names} は使われませんでした。</translation>
  </message>
  <message>
   <source>With weights, each line's count must be 1.</source>
   <translation>重みがある場合、各行の人数は 1 でなければなりません。</translation>
  </message>
  <message>
   <source>Withheld</source>
   <translation>秘匿</translation>
  </message>
  <message>
   <source>Withheld (1 is yes)</source>
   <translation>秘匿（1 は秘匿あり）</translation>
  </message>
  <message>
   <source>Withhold counts below (at least 3; 0 withholds nothing)</source>
   <translation>この値未満の数を秘匿（3 以上。0 は秘匿なし）</translation>
  </message>
  <message>
   <source>Within {distance} ({areas})</source>
   <translation>{distance} 以内（{areas}）</translation>
  </message>
  <message>
   <source>Without EXTRA_TEST it is quicker, but gives no p_extra.</source>
   <translation>EXTRA_TEST をオフにすると速くなりますが、p_extra は得られません。</translation>
  </message>
  <message>
   <source>Without REFERENCE, the rates come from {cases} by stratum: name TABLE_CASES and TABLE_POPULATION, or give a CASES_TABLE with age classes.</source>
   <translation>REFERENCE がない場合、基準率は層別の{cases}数から求めます。TABLE_CASES と TABLE_POPULATION を指定するか、年齢階級のある CASES_TABLE を指定してください。</translation>
  </message>
  <message>
   <source>Without {needed}, {names} played no part.</source>
   <translation>{needed} の指定がないため、{names} は使われませんでした。</translation>
  </message>
  <message>
   <source>World (Segi)</source>
   <translation>世界（Segi）</translation>
  </message>
  <message>
   <source>World (WHO 2000–2025)</source>
   <translation>世界（WHO 2000–2025）</translation>
  </message>
  <message>
   <source>Write 1 if the time is censored, and 0 if not.</source>
   <translation>打ち切りなら 1、そうでなければ 0 と書いてください。</translation>
  </message>
  <message>
   <source>Write a date as 2001/11/24, 2001/11 or 2001, or with the month first as 11/24/2001.</source>
   <translation>日付は 2001/11/24、2001/11、2001 の形か、月を先にした 11/24/2001 の形で書いてください。</translation>
  </message>
  <message>
   <source>Write a number, with a point for decimals and no thousands separator.</source>
   <translation>小数点はピリオドとし、桁区切りのない数値を書いてください。</translation>
  </message>
  <message>
   <source>Write a whole number, in digits alone.</source>
   <translation>整数を半角数字だけで書いてください。</translation>
  </message>
  <message>
   <source>Write months as 2011-12-01, or such years as 2011/2012.</source>
   <translation>月は 2011-12-01、年をまたぐ 1 年間は 2011/2012 のように書いてください。</translation>
  </message>
  <message>
   <source>Write months as 2023-09.</source>
   <translation>月は 2023-09 のように書いてください。</translation>
  </message>
  <message>
   <source>Year</source>
   <translation>年</translation>
  </message>
  <message>
   <source>Years of cases for each year of population</source>
   <translation>人口 1 年分に対する観測数の年数</translation>
  </message>
  <message>
   <source>Years of cases for each year of the outside rates</source>
   <translation>観測期間の年数（基準率は 1 年あたり）</translation>
  </message>
  <message>
   <source>Yes</source>
   <translation>はい</translation>
  </message>
  <message>
   <source>Zero</source>
   <translation>ゼロ</translation>
  </message>
  <message>
   <source>Zoom in</source>
   <translation>拡大</translation>
  </message>
  <message>
   <source>Zoom out</source>
   <translation>縮小</translation>
  </message>
  <message>
   <source>a file of an earlier step</source>
   <translation>前のステップのファイル</translation>
  </message>
  <message>
   <source>a layer of this model</source>
   <translation>このモデルのレイヤ</translation>
  </message>
  <message>
   <source>a list of which each item is {item}</source>
   <translation>各要素が {item} であるリスト</translation>
  </message>
  <message>
   <source>a low of {risk} in {period}</source>
   <translation>{period} の谷（{risk}）</translation>
  </message>
  <message>
   <source>a number</source>
   <translation>数値</translation>
  </message>
  <message>
   <source>a peak of {risk} in {period}</source>
   <translation>{period} の山（{risk}）</translation>
  </message>
  <message>
   <source>a quotation mark before line {line} is not closed</source>
   <translation>{line} 行目より前の引用符が閉じていません</translation>
  </message>
  <message>
   <source>a shortfall of {count}</source>
   <translation>期待数との差 −{count}</translation>
  </message>
  <message>
   <source>a temporary layer</source>
   <translation>一時レイヤ</translation>
  </message>
  <message>
   <source>a text</source>
   <translation>文字列</translation>
  </message>
  <message>
   <source>a whole number</source>
   <translation>整数</translation>
  </message>
  <message>
   <source>ages under {limit}</source>
   <translation>{limit} 歳未満</translation>
  </message>
  <message>
   <source>ages {first} and over</source>
   <translation>{first} 歳以上</translation>
  </message>
  <message>
   <source>ages {first} to {last}</source>
   <translation>{first}〜{last} 歳</translation>
  </message>
  <message>
   <source>all ages</source>
   <translation>全年齢</translation>
  </message>
  <message>
   <source>an excess of {count}</source>
   <translation>超過数 {count}</translation>
  </message>
  <message>
   <source>area {code}</source>
   <translation>地域 {code}</translation>
  </message>
  <message>
   <source>at most {count} features</source>
   <translation>最大 {count} 件の地物</translation>
  </message>
  <message>
   <source>at other places or times</source>
   <translation>それ以外の地域・期間</translation>
  </message>
  <message>
   <source>at {scale} km, the only scale tried</source>
   <translation>調べたスケールは {scale} km のみ</translation>
  </message>
  <message>
   <source>calendar years</source>
   <translation>暦年</translation>
  </message>
  <message>
   <source>cases</source>
   <translation>症例</translation>
  </message>
  <message>
   <source>data given in memory</source>
   <translation>メモリ上のデータ</translation>
  </message>
  <message>
   <source>dates with the day first</source>
   <translation>日・月・年の順の日付</translation>
  </message>
  <message>
   <source>dates with the month first</source>
   <translation>月・日・年の順の日付</translation>
  </message>
  <message>
   <source>dates with the month's name</source>
   <translation>月名を使った日付</translation>
  </message>
  <message>
   <source>dates with the year first</source>
   <translation>年・月・日の順の日付</translation>
  </message>
  <message>
   <source>deaths</source>
   <translation>死亡</translation>
  </message>
  <message>
   <source>elsewhere</source>
   <translation>それ以外の地域</translation>
  </message>
  <message>
   <source>en</source>
   <translation>ja</translation>
  </message>
  <message>
   <source>features where {filter}</source>
   <translation>{filter} を満たす地物</translation>
  </message>
  <message>
   <source>fell by {size}</source>
   <translation>{size} 低下しました</translation>
  </message>
  <message>
   <source>fell by {size} (95% interval {interval})</source>
   <translation>{size}（95% 区間 {interval}）低下しました</translation>
  </message>
  <message>
   <source>fewer than {count} {cases}</source>
   <translation>{cases}数が {count} 未満</translation>
  </message>
  <message>
   <source>fiscal years</source>
   <translation>年度</translation>
  </message>
  <message>
   <source>given in memory</source>
   <translation>メモリ上のデータ</translation>
  </message>
  <message>
   <source>half years</source>
   <translation>半期</translation>
  </message>
  <message>
   <source>has another mix of categories</source>
   <translation>のカテゴリ構成が異なります</translation>
  </message>
  <message>
   <source>higher</source>
   <translation>高く</translation>
  </message>
  <message>
   <source>higher than at other places and times</source>
   <translation>ほかの地域・期間より高く</translation>
  </message>
  <message>
   <source>higher than in the rest of the map</source>
   <translation>ほかの地域より高く</translation>
  </message>
  <message>
   <source>higher than its usual level and the map's course would give</source>
   <translation>、その地域の通常の水準と全体の推移から見込まれる値より高く</translation>
  </message>
  <message>
   <source>highest</source>
   <translation>最大</translation>
  </message>
  <message>
   <source>in a period without controls</source>
   <translation>対照のない期間</translation>
  </message>
  <message>
   <source>it does not keep the fields {names}</source>
   <translation>フィールド {names} が保存されません</translation>
  </message>
  <message>
   <source>it has no NULL, so missing values of {names} would be read as 0</source>
   <translation>NULL を扱えないため、{names} の欠測値が 0 と読まれてしまいます</translation>
  </message>
  <message>
   <source>it has no room for result fields</source>
   <translation>結果のフィールドを保存できない形式です</translation>
  </message>
  <message>
   <source>joined fields: {fields}</source>
   <translation>結合されたフィールド: {fields}</translation>
  </message>
  <message>
   <source>log10 of the smallest unadjusted p-value</source>
   <translation>未調整の最小 p 値の常用対数</translation>
  </message>
  <message>
   <source>longer</source>
   <translation>長く</translation>
  </message>
  <message>
   <source>lower</source>
   <translation>低く</translation>
  </message>
  <message>
   <source>lower than at other places and times</source>
   <translation>ほかの地域・期間より低く</translation>
  </message>
  <message>
   <source>lower than in the rest of the map</source>
   <translation>ほかの地域より低く</translation>
  </message>
  <message>
   <source>lower than its usual level and the map's course would give</source>
   <translation>、その地域の通常の水準と全体の推移から見込まれる値より低く</translation>
  </message>
  <message>
   <source>most clearly at a scale of about {scale} km</source>
   <translation>根拠が最も強いスケールは約 {scale} km</translation>
  </message>
  <message>
   <source>most clearly at {scale} km, the largest scale tried</source>
   <translation>根拠が最も強いスケールは、調べたうちで最大の {scale} km</translation>
  </message>
  <message>
   <source>most clearly at {scale} km, the smallest scale tried</source>
   <translation>根拠が最も強いスケールは、調べたうちで最小の {scale} km</translation>
  </message>
  <message>
   <source>no file of this name was made</source>
   <translation>この名前のファイルが作られませんでした</translation>
  </message>
  <message>
   <source>no position</source>
   <translation>位置なし</translation>
  </message>
  <message>
   <source>no time in “{field}”</source>
   <translation>「{field}」に時点なし</translation>
  </message>
  <message>
   <source>none</source>
   <translation>0</translation>
  </message>
  <message>
   <source>not a file; the result layer's metadata has its address</source>
   <translation>ファイルではありません。接続先は結果レイヤのメタデータにあります</translation>
  </message>
  <message>
   <source>not given</source>
   <translation>指定なし</translation>
  </message>
  <message>
   <source>not understood</source>
   <translation>読み取れません</translation>
  </message>
  <message>
   <source>one of {words}</source>
   <translation>{words} のいずれか</translation>
  </message>
  <message>
   <source>one that the publisher chose</source>
   <translation>公表者が選んだもの</translation>
  </message>
  <message>
   <source>outside the window</source>
   <translation>対象範囲の外</translation>
  </message>
  <message>
   <source>p-value</source>
   <translation>p 値</translation>
  </message>
  <message>
   <source>p-value (two-sided)</source>
   <translation>p 値（両側）</translation>
  </message>
  <message>
   <source>p-value allowing for differences among areas</source>
   <translation>p 値（地域間のばらつきを考慮）</translation>
  </message>
  <message>
   <source>p-value of Stone's test</source>
   <translation>Stone の検定の p 値</translation>
  </message>
  <message>
   <source>p-value of the most likely cluster</source>
   <translation>最も尤度の高いクラスターの p 値</translation>
  </message>
  <message>
   <source>p-value of this test alone</source>
   <translation>この検定単独の p 値</translation>
  </message>
  <message>
   <source>p-value, allowing for all scales</source>
   <translation>p 値（全スケールの多重性を考慮）</translation>
  </message>
  <message>
   <source>p_extra also allows for how much all areas differ.</source>
   <translation>p_extra は、地域全体のばらつきも考慮した p 値です。</translation>
  </message>
  <message>
   <source>plain numbers</source>
   <translation>単なる数値</translation>
  </message>
  <message>
   <source>point #1 on the map</source>
   <translation>地図上の地点 #1</translation>
  </message>
  <message>
   <source>q-value</source>
   <translation>q 値</translation>
  </message>
  <message>
   <source>q-value (false discovery rate)</source>
   <translation>q 値（偽発見率）</translation>
  </message>
  <message>
   <source>q-value against the map's trend, from own counts</source>
   <translation>全体のトレンドとの差の q 値（その地域の観測数による）</translation>
  </message>
  <message>
   <source>quarters</source>
   <translation>四半期</translation>
  </message>
  <message>
   <source>rose by {size}</source>
   <translation>{size} 上昇しました</translation>
  </message>
  <message>
   <source>rose by {size} (95% interval {interval})</source>
   <translation>{size}（95% 区間 {interval}）上昇しました</translation>
  </message>
  <message>
   <source>rows labelled alike</source>
   <translation>ラベルが同じ行</translation>
  </message>
  <message>
   <source>runs of years</source>
   <translation>複数年の期間</translation>
  </message>
  <message>
   <source>selected features only</source>
   <translation>選択した地物のみ</translation>
  </message>
  <message>
   <source>sex</source>
   <translation>性別</translation>
  </message>
  <message>
   <source>shorter</source>
   <translation>短く</translation>
  </message>
  <message>
   <source>showed no clear rise or fall ({size}; 95% interval {interval})</source>
   <translation>明確な上昇も低下も示しませんでした（{size}、95% 区間 {interval}）</translation>
  </message>
  <message>
   <source>stayed level</source>
   <translation>横ばいでした</translation>
  </message>
  <message>
   <source>strata are for the permutation model. Give its cases as [stratum, area, period], with the same sums.</source>
   <translation>strata は並べ替えモデルでのみ使えます。観測数を [層, 地域, 期間] の形で、合計が一致するように指定してください。</translation>
  </message>
  <message>
   <source>tends to be higher</source>
   <translation>が高い傾向にあります</translation>
  </message>
  <message>
   <source>tends to be lower</source>
   <translation>が低い傾向にあります</translation>
  </message>
  <message>
   <source>the European standard of 2013</source>
   <translation>欧州標準人口（2013 年）</translation>
  </message>
  <message>
   <source>the US standard of 2000</source>
   <translation>米国標準人口（2000 年）</translation>
  </message>
  <message>
   <source>the WHO world standard (2000–2025)</source>
   <translation>世界標準人口（WHO 2000–2025）</translation>
  </message>
  <message>
   <source>the connection was lost</source>
   <translation>接続が切れました</translation>
  </message>
  <message>
   <source>the counts in the field “{field}”</source>
   <translation>フィールド「{field}」の件数</translation>
  </message>
  <message>
   <source>the file is incomplete</source>
   <translation>ファイルが不完全です</translation>
  </message>
  <message>
   <source>the foci</source>
   <translation>いずれかの発生源</translation>
  </message>
  <message>
   <source>the foci ({names})</source>
   <translation>発生源（{names}）</translation>
  </message>
  <message>
   <source>the focus</source>
   <translation>発生源</translation>
  </message>
  <message>
   <source>the header</source>
   <translation>見出し</translation>
  </message>
  <message>
   <source>the map's own ratio</source>
   <translation>対象地域全体の比</translation>
  </message>
  <message>
   <source>the map's {count} areas</source>
   <translation>全 {count} 地域</translation>
  </message>
  <message>
   <source>the name, the latitude and the longitude</source>
   <translation>名前、緯度、経度</translation>
  </message>
  <message>
   <source>the name, the observed count, and the expected count or the population</source>
   <translation>名前、観測数、期待数または人口</translation>
  </message>
  <message>
   <source>the name, x and y</source>
   <translation>名前、x、y</translation>
  </message>
  <message>
   <source>the overall proportion</source>
   <translation>全体の割合</translation>
  </message>
  <message>
   <source>the overall rate</source>
   <translation>全体の率</translation>
  </message>
  <message>
   <source>the population in “{path}”</source>
   <translation>「{path}」の人口</translation>
  </message>
  <message>
   <source>the raster does not read back as it was written</source>
   <translation>ラスタを書き込んだとおりに読み戻せません</translation>
  </message>
  <message>
   <source>the region's own population</source>
   <translation>対象地域全体の人口</translation>
  </message>
  <message>
   <source>their level of “{field}” has no case or no control</source>
   <translation>「{field}」の水準に症例または対照がない</translation>
  </message>
  <message>
   <source>unknown</source>
   <translation>不詳</translation>
  </message>
  <message>
   <source>unknown text encoding</source>
   <translation>文字コードが不明です</translation>
  </message>
  <message>
   <source>value</source>
   <translation>値</translation>
  </message>
  <message>
   <source>virtual field {field} = {expression}</source>
   <translation>仮想フィールド {field} = {expression}</translation>
  </message>
  <message>
   <source>where BACKGROUND expects no {cases}</source>
   <translation>BACKGROUND の期待数が 0 の場所</translation>
  </message>
  <message>
   <source>with unsaved edits</source>
   <translation>未保存の編集を含む</translation>
  </message>
  <message>
   <source>years and months</source>
   <translation>年月</translation>
  </message>
  <message>
   <source>years that span New Year, numbered by their start</source>
   <translation>年をまたぐ 1 年間（開始年で表示）</translation>
  </message>
  <message>
   <source>{Cases}</source>
   <translation>{cases}数</translation>
  </message>
  <message>
   <source>{Cases} by area</source>
   <translation>地域別の{cases}数</translation>
  </message>
  <message>
   <source>{Cases} by period</source>
   <translation>期間別の{cases}数</translation>
  </message>
  <message>
   <source>{Cases} counted: {count}, in {with_cases} of {areas}.</source>
   <translation>集計した{cases}数は {count} です。{areas}のうち、{cases}のあった地域は {with_cases} です。</translation>
  </message>
  <message>
   <source>{Cases} in each period</source>
   <translation>各期間の{Cases}数</translation>
  </message>
  <message>
   <source>{Cases} left out: {count}.</source>
   <translation>除外した{cases}数は {count} です。</translation>
  </message>
  <message>
   <source>{Cases} number {observed} against {expected}, with none at other times.</source>
   <translation>{Cases}数は {observed}（{expected}）で、他の時期にはありません。</translation>
  </message>
  <message>
   <source>{Cases} number {observed} against {expected}, {difference}: {ratio} times the expected count, and {risk} times the rate elsewhere.</source>
   <translation>{cases}数は {observed} で、{expected} の {ratio} 倍（{difference}）、クラスター外に対する相対リスクは {risk} です。</translation>
  </message>
  <message>
   <source>{Cases} number {observed} against {expected}, {difference}: {ratio} times the expected count, with none elsewhere.</source>
   <translation>{cases}数は {observed} で、{expected} の {ratio} 倍です（{difference}）。クラスター外の{cases}数は 0 です。</translation>
  </message>
  <message>
   <source>{Cases} number {observed} against {expected}.</source>
   <translation>{Cases}数は {observed}（{expected}）です。</translation>
  </message>
  <message>
   <source>{Cases} number {observed} against {expected}: {risk} times the adjusted rate at other times.</source>
   <translation>{Cases}数は {observed}（{expected}）で、他の時期の調整後の率の {risk} 倍です。</translation>
  </message>
  <message>
   <source>{Cases} number {observed} against {expected}: {risk} times the rate at other times.</source>
   <translation>{Cases}数は {observed}（{expected}）で、他の時期の率の {risk} 倍です。</translation>
  </message>
  <message>
   <source>{Cases} on the whole map</source>
   <translation>対象地域全体の{cases}数</translation>
  </message>
  <message>
   <source>{Cases} that fit no stratum, such as those of unknown age, are left out of all counts and rates: {count}.</source>
   <translation>年齢不詳など、どの層にも入らない{Cases}は、すべての件数と率から除いています：{count}。</translation>
  </message>
  <message>
   <source>{Cases}, {period}</source>
   <translation>{cases}数（{period}）</translation>
  </message>
  <message>
   <source>{area} is so much larger than the other areas that they can't show how much it might differ anyway, so p_extra may be too small there.</source>
   <translation>{area} は他の地域より規模がはるかに大きく、この規模の地域の通常のばらつきを推定できないため、ここでは p_extra が過小になるおそれがあります。</translation>
  </message>
  <message>
   <source>{cases} number {observed} against {expected} expected</source>
   <translation>{cases}数は {observed}、期待数は {expected}</translation>
  </message>
  <message>
   <source>{chains} chains ran for {sweeps} sweeps, and {draws} draws of each were kept. Over all risks and parameters the largest R-hat is {rhat} (aim: below {rhat_limit}) and the smallest effective sample size is {ess} (aim: above {ess_limit}). The traces should overlap without drifting, and the autocorrelations fall to zero.</source>
   <translation>{chains} 本のチェーンを {sweeps} スイープ実行し、それぞれ {draws} 個のサンプルを残しました。すべてのリスクとパラメータのうち、R-hat の最大値は {rhat}（基準は {rhat_limit} 未満）、有効サンプルサイズの最小値は {ess}（基準は {ess_limit} 超）です。トレースは傾向を持たずに重なり合い、自己相関は 0 に近づくのが望ましい状態です。</translation>
  </message>
  <message>
   <source>{counts}, an excess of {excess}</source>
   <translation>{counts}、超過数は {excess}</translation>
  </message>
  <message>
   <source>{counts}, an excess of {excess} over the latter</source>
   <translation>{counts}、補正後の期待数に対する超過数は {excess}</translation>
  </message>
  <message>
   <source>{counts}, or {base} at the map's own ratio</source>
   <translation>{counts}、対象地域全体の比で補正した期待数は {base}</translation>
  </message>
  <message>
   <source>{count} areas</source>
   <translation>{count} 地域</translation>
  </message>
  <message>
   <source>{count} areas drawn at random</source>
   <translation>無作為に選んだ {count} 地域</translation>
  </message>
  <message>
   <source>{count} at the average rate of the whole time</source>
   <translation>全期間の平均の率では {count}</translation>
  </message>
  <message>
   <source>{count} days</source>
   <translation>{count} 日</translation>
  </message>
  <message>
   <source>{count} expected</source>
   <translation>期待数 {count}</translation>
  </message>
  <message>
   <source>{count} expected after adjusting for time</source>
   <translation>時間変動を調整した期待数 {count}</translation>
  </message>
  <message>
   <source>{count} features have the area and the time of another, and add up. If they only repeat it, set REPEATS so that they count once.</source>
   <translation>{count} 件の地物は他の地物と地域・時点が同じであり、合計します。同じ値の繰り返しにすぎない場合は、REPEATS を「1 回だけ数える」にしてください。</translation>
  </message>
  <message>
   <source>{count} features repeat the counts of another, so they may be parts of one area and be counted twice. Choose “{field}” as the code field to group them.</source>
   <translation>{count} 個の地物が他の地物と同じ値を持っています。同じ地域の一部が重複して数えられている可能性があります。まとめるには、コードのフィールドに「{field}」を選んでください。</translation>
  </message>
  <message>
   <source>{count} features repeat the counts of another, so they may be parts of one area and be counted twice. If so, add a code field that groups them.</source>
   <translation>{count} 個の地物が他の地物と同じ値を持っています。同じ地域の一部が重複して数えられている可能性があります。その場合は、地物をまとめるコードのフィールドを追加してください。</translation>
  </message>
  <message>
   <source>{count} fewer</source>
   <translation>期待数との差 −{count}</translation>
  </message>
  <message>
   <source>{count} hours</source>
   <translation>{count} 時間</translation>
  </message>
  <message>
   <source>{count} min</source>
   <translation>{count} 分</translation>
  </message>
  <message>
   <source>{count} more</source>
   <translation>超過数 {count}</translation>
  </message>
  <message>
   <source>{count} of its {total} rows can be read back</source>
   <translation>{total} 行のうち、読み戻せるのは {count} 行です</translation>
  </message>
  <message>
   <source>{count} pairs of area and period</source>
   <translation>{count} 区分（地域と期間の組）</translation>
  </message>
  <message>
   <source>{count} points of {layer} are left out ({reason}): {ids}.</source>
   <translation>{layer} の {count} 点を除外します（{reason}）: {ids}。</translation>
  </message>
  <message>
   <source>{count} rows. Scroll the table to see them all.</source>
   <translation>全 {count} 行。表をスクロールするとすべて見られます。</translation>
  </message>
  <message>
   <source>{count} s</source>
   <translation>{count} 秒</translation>
  </message>
  <message>
   <source>{distance} in map units</source>
   <translation>{distance} 地図単位</translation>
  </message>
  <message>
   <source>{distance} km</source>
   <translation>{distance} km</translation>
  </message>
  <message>
   <source>{fate}, rows {lines}: {reason}</source>
   <translation>{fate}（{lines} 行目）: {reason}</translation>
  </message>
  <message>
   <source>{file} can't be read as a SaTScan parameter file. Choose the .prm file.</source>
   <translation>{file} は SaTScan のパラメータファイルとして読めません。.prm ファイルを選んでください。</translation>
  </message>
  <message>
   <source>{file}, line {line}</source>
   <translation>{file} の {line} 行目</translation>
  </message>
  <message>
   <source>{folder} must hold wheels of the libraries and of all they need, for Python {python} and numpy {numpy} on {platform}.</source>
   <translation>{folder} には、{platform} の Python {python} と numpy {numpy} に対応する、各ライブラリとその依存ライブラリすべての wheel が必要です。</translation>
  </message>
  <message>
   <source>{function} has no option {names}. Choose among: {options}.</source>
   <translation>{function} にオプション {names} はありません。次の中から選んでください: {options}。</translation>
  </message>
  <message>
   <source>{items} and {count} more</source>
   <translation>{items} ほか {count} 件</translation>
  </message>
  <message>
   <source>{kind}, not significant</source>
   <translation>{kind}、有意でない</translation>
  </message>
  <message>
   <source>{kind}, significant (p ≤ 0.05)</source>
   <translation>{kind}、有意（p ≤ 0.05）</translation>
  </message>
  <message>
   <source>{layer} has no features. If “Selected features only” is on, select some.</source>
   <translation>{layer} に地物がありません。「選択した地物のみ」が有効な場合は、地物を選択してください。</translation>
  </message>
  <message>
   <source>{layer} has no field “{field}”. Choose one of: {fields}.</source>
   <translation>{layer} にフィールド「{field}」がありません。次から選んでください: {fields}。</translation>
  </message>
  <message>
   <source>{level}, against {reference}</source>
   <translation>{level}（基準: {reference}）</translation>
  </message>
  <message>
   <source>{limit} and over</source>
   <translation>{limit} 以上</translation>
  </message>
  <message>
   <source>{low} to under {high}</source>
   <translation>{low} 以上 {high} 未満</translation>
  </message>
  <message>
   <source>{low} to {high}</source>
   <translation>{low}～{high}</translation>
  </message>
  <message>
   <source>{method}, risk {risk}</source>
   <translation>{method}、リスク {risk}</translation>
  </message>
  <message>
   <source>{names} and {count} other areas</source>
   <translation>{names}ほか {count} 地域</translation>
  </message>
  <message>
   <source>{names} and {last_name}</source>
   <translation>{names}および{last_name}</translation>
  </message>
  <message>
   <source>{name} (regional)</source>
   <translation>{name}（広域）</translation>
  </message>
  <message>
   <source>{name} ({description}) is missing or not valid.</source>
   <translation>{name}（{description}）が未指定か、正しくありません。</translation>
  </message>
  <message>
   <source>{name} and {count} more</source>
   <translation>{name}ほか {count} 地域</translation>
  </message>
  <message>
   <source>{name} does not say which of this plugin's methods made it, so what it would disclose is unknown. Give a result layer as it was written, with its metadata: a Shapefile needs its .qmd file, and Python the file's path or an analysis's own frame.</source>
   <translation>{name} にはこのプラグインのどの手法で作られたかの記録がなく、何が開示されるか分かりません。書き出されたままの、メタデータ付きの結果レイヤを指定してください。シェープファイルには .qmd ファイルが、Python ではファイルのパスか分析結果のフレームそのものが必要です。</translation>
  </message>
  <message>
   <source>{name} is {value}, which is not understood. Give {wanted}.</source>
   <translation>{name} の値 {value} を解釈できません。{wanted} を指定してください。</translation>
  </message>
  <message>
   <source>{name} is {value}. Give a value above zero.</source>
   <translation>{name} が {value} です。0 より大きい値を指定してください。</translation>
  </message>
  <message>
   <source>{name} is {value}. Give a value from {lowest} to {highest}.</source>
   <translation>{name} が {value} です。{lowest} から {highest} までの値を指定してください。</translation>
  </message>
  <message>
   <source>{name} is “{value}”. Give numbers with commas between them.</source>
   <translation>{name} が「{value}」です。数値をカンマで区切って指定してください。</translation>
  </message>
  <message>
   <source>{name} is “{value}”. Write dates as 2024-03-31.</source>
   <translation>{name} が「{value}」です。日付は 2024-03-31 のように書いてください。</translation>
  </message>
  <message>
   <source>{name} would overwrite {other} (“{path}”). Choose another file.</source>
   <translation>{name} が {other}（「{path}」）を上書きしてしまいます。別のファイルを選んでください。</translation>
  </message>
  <message>
   <source>{name}, for grey print</source>
   <translation>{name}（白黒印刷用）</translation>
  </message>
  <message>
   <source>{name}, {period}</source>
   <translation>{name}（{period}）</translation>
  </message>
  <message>
   <source>{one} or {other}</source>
   <translation>{one} または {other}</translation>
  </message>
  <message>
   <source>{percent}% a period</source>
   <translation>1 期間あたり {percent}%</translation>
  </message>
  <message>
   <source>{percent}% a year</source>
   <translation>年 {percent}%</translation>
  </message>
  <message>
   <source>{period}: {finding}</source>
   <translation>{period}：{finding}</translation>
  </message>
  <message>
   <source>{place}: SaTScan does not allow these settings together: {settings}. Change one of them.</source>
   <translation>{place}: SaTScan では次の設定を同時に使えません: {settings}。いずれかを変更してください。</translation>
  </message>
  <message>
   <source>{place}: SaTScan passes over {setting} in a file of version {version}, because the line is repeated, in the wrong section, or of another version. Delete it to get SaTScan's result, or set {name} under [{section}].</source>
   <translation>{place}: この行は重複しているか、セクションが違うか、別のバージョンのものなので、SaTScan はバージョン {version} のファイルの {setting} を読み飛ばします。SaTScan と同じ結果を得るにはこの行を削除してください。有効にするには [{section}] の {name} を設定してください。</translation>
  </message>
  <message>
   <source>{place}: diseasemap does not offer {setting} in such a project. Run the project in SaTScan, or write {instead}, which makes it a different analysis.</source>
   <translation>{place}: diseasemap は、このようなプロジェクトでの {setting} に対応していません。SaTScan で実行するか、{instead} としてください（その場合は別の解析になります）。</translation>
  </message>
  <message>
   <source>{place}: the project asks for ellipses, but without EllipseAngles SaTScan scans only circles. Write SpatialWindowShapeType=0 to get its result, or EllipseAngles=4,6,9,12,15 under [Elliptic Scan].</source>
   <translation>{place}: 楕円が指定されていますが、EllipseAngles がないと SaTScan は円だけを走査します。SaTScan と同じ結果を得るには SpatialWindowShapeType=0 とし、楕円を使うには [Elliptic Scan] に EllipseAngles=4,6,9,12,15 と書いてください。</translation>
  </message>
  <message>
   <source>{place}: this analysis needs a file in {setting}. Name one.</source>
   <translation>{place}: この解析には {setting} のファイルが必要です。指定してください。</translation>
  </message>
  <message>
   <source>{place}: {setting} asks for a dBase, Shapefile or Excel table, but only text files are read. Save the table as CSV, or let SaTScan's import wizard write it out, and name that file in the project.</source>
   <translation>{place}: {setting} は dBase、シェープファイルまたは Excel の表を指していますが、読めるのはテキストファイルだけです。表を CSV で保存するか SaTScan のインポートウィザードで書き出し、そのファイルをプロジェクトに指定してください。</translation>
  </message>
  <message>
   <source>{place}: {setting} is not a setting that diseasemap knows. Mend its spelling, or delete the line if it has no effect on the result.</source>
   <translation>{place}: {setting} は diseasemap の知らない設定です。つづりを直すか、結果に影響しない設定であればこの行を削除してください。</translation>
  </message>
  <message>
   <source>{place}: {setting} is not a value that SaTScan allows here. Give one of: {allowed}</source>
   <translation>{place}: {setting} は、ここでは SaTScan で使えない値です。使える値: {allowed}</translation>
  </message>
  <message>
   <source>{place}: “{text}” is not a setting. Mend or delete the line.</source>
   <translation>{place}: 「{text}」は設定の形になっていません。この行を直すか削除してください。</translation>
  </message>
  <message>
   <source>{p} or less</source>
   <translation>{p} 以下</translation>
  </message>
  <message>
   <source>{reason}, or nobody in an age class</source>
   <translation>{reason}、または人口 0 の年齢階級がある</translation>
  </message>
  <message>
   <source>{risk} or less (the lowest tried)</source>
   <translation>{risk} 以下（試した最小値）</translation>
  </message>
  <message>
   <source>{role} under {codes}, now {area}</source>
   <translation>旧コード {codes}（現在の {area}）の{role}</translation>
  </message>
  <message>
   <source>{role} under {codes}, split and not used</source>
   <translation>旧コード {codes}（分割されたため不使用）の{role}</translation>
  </message>
  <message>
   <source>{row} has “{value}” in “{field}”.</source>
   <translation>{row} の「{field}」の値が「{value}」です。</translation>
  </message>
  <message>
   <source>{scale} is as expected</source>
   <translation>{scale} が期待数と同じ水準</translation>
  </message>
  <message>
   <source>{scale} is its level over all periods</source>
   <translation>{scale} が全期間を通した全体の水準</translation>
  </message>
  <message>
   <source>{setting}={path} is read from {file}.</source>
   <translation>{setting}={path} は {file} から読み込みます。</translation>
  </message>
  <message>
   <source>{setting}={path} was not found, and different files near the project have that name: {files}. Write the path of the right one in the setting.</source>
   <translation>{setting}={path} が見つからず、プロジェクトの近くに同じ名前で内容の異なるファイルが複数あります: {files}。正しいファイルのパスを設定に書いてください。</translation>
  </message>
  <message>
   <source>{setting}={path} was not found, nor was a file of that name near the project. Put the file beside the project, or mend the setting. A network path is never opened.</source>
   <translation>{setting}={path} が見つからず、プロジェクトの近くにも同じ名前のファイルがありません。ファイルをプロジェクトと同じフォルダに置くか、設定を直してください。ネットワークのパスは開きません。</translation>
  </message>
  <message>
   <source>{stray} (nearest: {codes})</source>
   <translation>{stray}（近い候補: {codes}）</translation>
  </message>
  <message>
   <source>{table} is empty, so {names} played no part.</source>
   <translation>{table} が指定されていないため、{names} は使われていません。</translation>
  </message>
  <message>
   <source>{time} ({spelling})</source>
   <translation>{time}（{spelling}）</translation>
  </message>
  <message>
   <source>{what} is missing. Fill it in, or remove the line.</source>
   <translation>{what}がありません。記入するか、行を削除してください。</translation>
  </message>
  <message>
   <source>{what} is zero, or nearly. Correct it, or merge the area with a neighbour.</source>
   <translation>{what}がゼロか、ほぼゼロです。修正するか、隣の地域と併合してください。</translation>
  </message>
  <message>
   <source>{what} is “{word}”. {remedy}</source>
   <translation>{what}が「{word}」です。{remedy}</translation>
  </message>
  <message>
   <source>{what}: our total is {ours}, and the table's own is {theirs}.</source>
   <translation>{what}: 集計した合計は {ours}、表自体の総数は {theirs} です。</translation>
  </message>
  <message>
   <source>{what}: our total is {ours}. The table gives none.</source>
   <translation>{what}: 集計した合計は {ours} です。表には対応する総数がありません。</translation>
  </message>
  <message>
   <source>{what}: {count} is above the limit of {limit}. Analyse a smaller or coarser data set.</source>
   <translation>{what}: {count} は上限の {limit} を超えています。範囲を狭めるか、より粗いデータで解析してください。</translation>
  </message>
  <message>
   <source>{where} during {span}</source>
   <translation>{where}（{span}）</translation>
  </message>
  <message>
   <source>{where}, {cases} number {observed} against {expected} expected at the map's overall rate ({difference}, a ratio of {ratio}).</source>
   <translation>{where}の{cases}数は {observed} で、対象地域全体の率に基づく期待数 {expected} の {ratio} 倍です（{difference}）。</translation>
  </message>
  <message>
   <source>“{column}” gives {code} several names ({names}). Choose the column of the new areas' names in NAME_COLUMN.</source>
   <translation>「{column}」では {code} に複数の名称（{names}）があります。NAME_COLUMN には新しい地域の名称の列を選んでください。</translation>
  </message>
  <message>
   <source>“{column}” has no value for these areas: {codes}.</source>
   <translation>次の地域には「{column}」の値がありません: {codes}。</translation>
  </message>
  <message>
   <source>“{column}” is read with decimal commas.</source>
   <translation>「{column}」は、カンマを小数点として読みます。</translation>
  </message>
  <message>
   <source>“{column}” matches {matched} of {areas} areas.</source>
   <translation>「{column}」は {areas} 地域のうち {matched} 地域と一致します。</translation>
  </message>
  <message>
   <source>“{column}” stands among the dates of “{path}”, but is neither a date nor their total. Correct its header, or remove it.</source>
   <translation>「{column}」は「{path}」の日付の列の間にありますが、日付でもその合計でもありません。見出しを修正するか、列を削除してください。</translation>
  </message>
  <message>
   <source>“{field}” gives only one period with data. Use “car” for one period, or choose another field.</source>
   <translation>「{field}」ではデータのある期間が 1 つだけです。1 期間なら「car」を使うか、別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” has both “{one}” and “{other}”. Spell them alike if they are one category, or else rename one.</source>
   <translation>「{field}」に「{one}」と「{other}」の両方があります。同じカテゴリなら表記をそろえ、別のカテゴリなら一方の名前を変えてください。</translation>
  </message>
  <message>
   <source>“{field}” has fractional counts. They are used as they are; simulations draw the rounded total.</source>
   <translation>「{field}」に小数の値があります。値はそのまま使い、シミュレーションでは合計を整数に丸めた件数を発生させます。</translation>
  </message>
  <message>
   <source>“{field}” has no cases where the exposure is known.</source>
   <translation>「{field}」は、曝露のわかっているすべての地域で 0 です。</translation>
  </message>
  <message>
   <source>“{field}” has no value above zero. Choose another field.</source>
   <translation>「{field}」に 0 より大きい値がありません。別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” has no {cases} in any area with data. Choose another field or a wider region.</source>
   <translation>データのあるすべての地域で、「{field}」の{cases}数が 0 です。別のフィールドを選ぶか、対象地域を広げてください。</translation>
  </message>
  <message>
   <source>“{field}” has {count} different values, above the limit of {limit} categories. Group them, or use the normal model for measurements.</source>
   <translation>「{field}」には {count} 種類の値があり、カテゴリ数の上限 {limit} を超えています。値をまとめるか、測定値であれば正規モデルを使ってください。</translation>
  </message>
  <message>
   <source>“{field}” holds no codes. Choose another field.</source>
   <translation>「{field}」にコードがありません。別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” holds no times. Choose another field.</source>
   <translation>「{field}」に時点がありません。別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” holds numbers, not dates. Leave TIME_UNIT automatic, and group with TIME_STEP.</source>
   <translation>「{field}」は日付ではなく数値です。TIME_UNIT は自動のままにし、TIME_STEP でまとめてください。</translation>
  </message>
  <message>
   <source>“{field}” holds placeholders for an unknown time: {rows}. Give the real time, or leave those rows out.</source>
   <translation>「{field}」に、時点が不明であることを表す仮の値があります: {rows}。実際の時点を入力するか、その行を除外してください。</translation>
  </message>
  <message>
   <source>“{field}” holds the count or a result, and codes and names go out in full. Choose another field for ID_FIELD or NAME_FIELD.</source>
   <translation>「{field}」は観測数または結果を含みますが、コードと名前はそのまま公表されます。ID_FIELD または NAME_FIELD には別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” holds {count} categories, and the limit is {limit}. Merge some, or choose another field.</source>
   <translation>「{field}」には {count} 個のカテゴリがありますが、上限は {limit} 個です。いくつかを統合するか、別のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” is kept as labels, not read as times. {reason}</source>
   <translation>「{field}」は時点としては読まず、ラベルのまま使います。{reason}</translation>
  </message>
  <message>
   <source>“{field}” is missing in {codes}, so it has no sum in {groups}.</source>
   <translation>{codes} で「{field}」が欠測のため、{groups} の合計は求められません。</translation>
  </message>
  <message>
   <source>“{field}” is negative in area {codes}. Correct it, or leave it empty if it is unknown.</source>
   <translation>地域 {codes} の「{field}」が負の値です。修正するか、不明な場合は空欄にしてください。</translation>
  </message>
  <message>
   <source>“{field}” is read as categories. Levels: {count}.</source>
   <translation>「{field}」はカテゴリとして読みます。水準数: {count}。</translation>
  </message>
  <message>
   <source>“{field}” is read as {spelling}: “{value}” is {time}.</source>
   <translation>「{field}」は{spelling}として読み込みます。「{value}」は {time} です。</translation>
  </message>
  <message>
   <source>“{field}” is the count, a result, or less than the count. Choose the field of people for POPULATION.</source>
   <translation>「{field}」は観測数か結果であるか、観測数より小さい値を含みます。POPULATION には人口のフィールドを選んでください。</translation>
  </message>
  <message>
   <source>“{field}” is the same in all features with one code, and REPEATS adds it up too. If each holds the whole area's value, the result is wrong: keep that value in one feature, and put 0 in the others.</source>
   <translation>「{field}」は同じコードのすべての地物で同じ値ですが、REPEATS によりこれも合計します。各地物が地域全体の値を持っている場合、結果は誤りになります。その値は 1 つの地物だけに残し、他の地物には 0 を入れてください。</translation>
  </message>
  <message>
   <source>“{field}” looks like codes ({examples}), but is used as numbers, with one slope. If it holds categories, name it in CATEGORIES.</source>
   <translation>「{field}」はコードのように見えますが（{examples}）、傾きが 1 つの数値として使います。カテゴリであれば CATEGORIES に指定してください。</translation>
  </message>
  <message>
   <source>“{field}” mixes dates and numbers. Use one or the other.</source>
   <translation>「{field}」に日付と数値が混在しています。どちらかにそろえてください。</translation>
  </message>
  <message>
   <source>“{field}” spans {count} periods, above the limit of {limit}. Group the times with TIME_UNIT or TIME_STEP.</source>
   <translation>「{field}」は {count} 期間にわたり、上限の {limit} を超えています。TIME_UNIT か TIME_STEP で時点をまとめてください。</translation>
  </message>
  <message>
   <source>“{field}” was made without recognised age classes, so take it as not adjusted for age. Unless the people are of one narrow age group, run “Expected counts” (expected) with a column of ages among STRATA.</source>
   <translation>「{field}」の計算では年齢階級が認識されなかったため、年齢調整をしていない値とみなしてください。対象が狭い年齢層に限られる場合を除き、STRATA に年齢の列を含めて「期待数の計算」（expected）を実行してください。</translation>
  </message>
  <message>
   <source>“{field}”: of {total} in all, {kept} is in the sums, {left} in areas left out, and {hidden} in groups with no sum.</source>
   <translation>「{field}」: 総計 {total} のうち、合計に含まれるのは {kept}、除外した地域の分は {left}、合計を求められないグループの分は {hidden} です。</translation>
  </message>
  <message>
   <source>“{file}” can't be read: {reason}.</source>
   <translation>「{file}」を読み込めません: {reason}。</translation>
  </message>
  <message>
   <source>“{file}” gives a location several relative risks within one period. As in SaTScan, only the latest is applied. Give one for each period to avoid this.</source>
   <translation>「{file}」では、1 つの期間内で同じ地点に複数の相対リスクがあります。SaTScan と同じく、最も遅い時期のものだけを適用します。避けるには、期間ごとに 1 つにしてください。</translation>
  </message>
  <message>
   <source>“{file}” gives no area a neighbour.</source>
   <translation>「{file}」には隣接関係が 1 つもありません。</translation>
  </message>
  <message>
   <source>“{file}” has no line for these areas of “{other}”: {names}. Each needs one, even with a count of zero or no neighbour.</source>
   <translation>「{other}」にある次の地域の行が「{file}」にありません: {names}。観測数がゼロの地域や隣接地域のない地域にも行が必要です。</translation>
  </message>
  <message>
   <source>“{file}” has no line that can be used. Check the file.</source>
   <translation>「{file}」に使える行がありません。ファイルを確認してください。</translation>
  </message>
  <message>
   <source>“{file}” has only one location. A scan in space needs more.</source>
   <translation>「{file}」には地点が 1 つしかありません。空間のスキャンには複数の地点が必要です。</translation>
  </message>
  <message>
   <source>“{file}” has populations for the study's last day and for the next. As in SaTScan, half of the next day's is added to the last day's. Remove the later lines to avoid this.</source>
   <translation>「{file}」には研究期間の最終日とその翌日の人口があります。SaTScan と同じく、翌日の人口の半分が最終日に加わります。避けるには、最終日より後の行を削除してください。</translation>
  </message>
  <message>
   <source>“{file}” is empty. It needs a line for each area.</source>
   <translation>「{file}」は空です。地域ごとに 1 行が必要です。</translation>
  </message>
  <message>
   <source>“{file}” is not a text file. Save it as CSV, and import it again.</source>
   <translation>「{file}」はテキストファイルではありません。CSV で保存し、インポートし直してください。</translation>
  </message>
  <message>
   <source>“{file}” is one-sided: these links stand on the first area's line only, and count both ways: {links}.</source>
   <translation>「{file}」は対称ではありません。次の隣接関係は左側の地域の行にしかありませんが、双方向として扱います: {links}。</translation>
  </message>
  <message>
   <source>“{file}” lacks some dates for these locations. As in SaTScan, their population is zero then: {codes}.</source>
   <translation>「{file}」では、次の地点に一部の日付の行がありません。SaTScan と同じく、その時点の人口を 0 とします: {codes}。</translation>
  </message>
  <message>
   <source>“{file}”, line {line}: {problem}</source>
   <translation>「{file}」の {line} 行目: {problem}</translation>
  </message>
  <message>
   <source>“{file}”: lines of unknown locations are left out ({count}): {codes}.</source>
   <translation>「{file}」: 不明な地点の行を除外します（{count} 行）: {codes}。</translation>
  </message>
  <message>
   <source>“{file}”: lines outside the study period, {span}, are left out ({count}, with {people} people).</source>
   <translation>「{file}」: 研究期間（{span}）の外の行を除外します（{count} 行、{people} 人）。</translation>
  </message>
  <message>
   <source>“{label}” in “{path}” is not understood as an age class. Write it as 0-4 or 85+.</source>
   <translation>「{path}」の「{label}」を年齢階級として読めません。0-4 や 85+ のように書いてください。</translation>
  </message>
  <message>
   <source>“{name}”</source>
   <translation>「{name}」</translation>
  </message>
  <message>
   <source>“{name}” could not be written in this format: {reason}. Choose another, such as .gpkg for a layer or .tif for a raster.</source>
   <translation>「{name}」をこの形式で書き込めませんでした: {reason}。レイヤなら .gpkg、ラスタなら .tif など、別の形式を選んでください。</translation>
  </message>
  <message>
   <source>“{name}” inside (%)</source>
   <translation>クラスター内の「{name}」（%）</translation>
  </message>
  <message>
   <source>“{name}” is not in “{file}”. Spell each name alike in all three files.</source>
   <translation>「{name}」は「{file}」にありません。3 つのファイルで名前の表記をそろえてください。</translation>
  </message>
  <message>
   <source>“{name}” is on line {line} too. Give each area one line, and a name of its own.</source>
   <translation>「{name}」は {line} 行目にもあります。各地域は 1 行にし、重複しない名前を付けてください。</translation>
  </message>
  <message>
   <source>“{name}” or higher</source>
   <translation>「{name}」以上</translation>
  </message>
  <message>
   <source>“{name}” or lower</source>
   <translation>「{name}」以下</translation>
  </message>
  <message>
   <source>“{name}” outside (%)</source>
   <translation>クラスター外の「{name}」（%）</translation>
  </message>
  <message>
   <source>“{path}”</source>
   <translation>「{path}」</translation>
  </message>
  <message>
   <source>“{path}” can't be opened. Choose another file.</source>
   <translation>「{path}」を開けません。別のファイルを選んでください。</translation>
  </message>
  <message>
   <source>“{path}” can't be read as a table ({reason}). Save it again as CSV or Excel.</source>
   <translation>「{path}」を表として読めません（{reason}）。CSV か Excel で保存し直してください。</translation>
  </message>
  <message>
   <source>“{path}” can't be read: {reason}</source>
   <translation>「{path}」を読み込めません: {reason}</translation>
  </message>
  <message>
   <source>“{path}” can't be written: {reason}. Close any program that has it open, or choose another folder or a shorter name.</source>
   <translation>「{path}」に書き込めません: {reason}。ファイルを開いているプログラムを閉じるか、別のフォルダまたは短い名前を選んでください。</translation>
  </message>
  <message>
   <source>“{path}” has no age classes, such as 0-4, in a column or in its header.</source>
   <translation>「{path}」には、列にも見出しにも 0-4 のような年齢階級がありません。</translation>
  </message>
  <message>
   <source>“{path}” has no column of counts, so each row is one case.</source>
   <translation>「{path}」には件数の列がないため、1 行を 1 件として数えます。</translation>
  </message>
  <message>
   <source>“{path}” has no column “{text}”. Its columns are: {columns}.</source>
   <translation>「{path}」に列「{text}」はありません。列の一覧: {columns}。</translation>
  </message>
  <message>
   <source>“{path}” has no columns named by age class, such as 0-4. Name TABLE_POPULATION and STRATA.</source>
   <translation>「{path}」に、0-4 のような年齢階級を見出しとする列がありません。TABLE_POPULATION と STRATA を指定してください。</translation>
  </message>
  <message>
   <source>“{path}” has no header above its first row of data. Add one.</source>
   <translation>「{path}」の最初のデータ行の上に見出しがありません。見出しを追加してください。</translation>
  </message>
  <message>
   <source>“{path}” has no periods, so one population serves for them all. Its growth or ageing will look like a change in the rates: give the population of each period.</source>
   <translation>「{path}」には期間がないため、すべての期間に同じ人口を使います。人口の増減や高齢化が率の変化のように見えます。期間ごとの人口を指定してください。</translation>
  </message>
  <message>
   <source>“{path}” has no population for these periods of the {cases}: {periods}. Add them, or leave them out with CASES_FILTER.</source>
   <translation>「{path}」には、{cases}数の表にある次の期間の人口がありません: {periods}。人口を追加するか、CASES_FILTER でその期間を除外してください。</translation>
  </message>
  <message>
   <source>“{path}” has no row at all for these absorbed areas: {codes}. The rows of the areas that absorbed them are taken to include them. Check that the table is on today's boundaries.</source>
   <translation>「{path}」には、編入された次の地域の行がまったくありません：{codes}。編入先の地域の行に含まれているものとして扱います。表が現在の境界で集計されていることを確認してください。</translation>
  </message>
  <message>
   <source>“{path}” has no rows of data. Check the file or its sheet, or download it again.</source>
   <translation>「{path}」にはデータの行がありません。ファイルやシートを確認するか、ダウンロードし直してください。</translation>
  </message>
  <message>
   <source>“{path}” has rows both for {code} and for the codes that it replaced ({old}), so the same people would be counted twice. Delete one or the other.</source>
   <translation>「{path}」には {code} の行と、その前身のコード（{old}）の行の両方があり、同じ人を二重に数えることになります。どちらかを削除してください。</translation>
  </message>
  <message>
   <source>“{path}” has rows for areas that were later split, and their counts can't be divided: {codes}. To keep those periods, give atlas or aggregate boundaries from before the split: they pool the new areas.</source>
   <translation>「{path}」には後に分割された地域の行があり、その件数は分けられません：{codes}。これらの期間を残すには、分割前の境界を atlas または aggregate に指定してください。分割後の地域が 1 つにまとめられます。</translation>
  </message>
  <message>
   <source>“{path}” has rows under both old and new codes during or after a merger, and they are added up: {codes}. Check that the new code's rows don't already include the old one's.</source>
   <translation>「{path}」には合併の年またはそれ以降に旧コードと新コードの両方の行があり、合計しました：{codes}。新コードの行に旧コードの分が含まれていないことを確認してください。</translation>
  </message>
  <message>
   <source>“{path}” has several sets of columns by date: {sets}. Name one in TABLE_COUNT.</source>
   <translation>「{path}」には日付別の列が複数組あります: {sets}。1 つを TABLE_COUNT に指定してください。</translation>
  </message>
  <message>
   <source>“{path}” has times of different lengths, such as “{usual}” and {others}, and the second kind is not the sum of the first. Keep one kind.</source>
   <translation>「{path}」には「{usual}」と {others} のように長さの異なる時点があり、後者は前者の合計ではありません。どちらかにそろえてください。</translation>
  </message>
  <message>
   <source>“{path}” has {cases} in strata that the population lacks: {strata}. Spell them alike, or leave them out with CASES_FILTER.</source>
   <translation>「{path}」には、人口の表にない層の{cases}数があります: {strata}。表記をそろえるか、CASES_FILTER で除外してください。</translation>
  </message>
  <message>
   <source>“{path}” holds several tables, one below another. Give one's title in ROW_FILTER, or save it as a file of its own. The titles are: {titles}.</source>
   <translation>「{path}」には複数の表が縦に並んでいます。使う表の表題を ROW_FILTER に指定するか、その表だけを別のファイルに保存してください。表題：{titles}。</translation>
  </message>
  <message>
   <source>“{path}” is an earlier run's, and could not be removed. Delete it.</source>
   <translation>「{path}」は以前の実行の結果ですが、削除できませんでした。削除してください。</translation>
  </message>
  <message>
   <source>“{path}” is an old Excel file with merged cells, of which this version of python-calamine would lose values. Save it as .xlsx, and choose that.</source>
   <translation>「{path}」は結合セルを含む旧形式の Excel ファイルで、この版の python-calamine では値が失われます。.xlsx 形式で保存し直し、そちらを選んでください。</translation>
  </message>
  <message>
   <source>“{path}” is empty. Choose another neighbours file.</source>
   <translation>「{path}」は空です。別の隣接ファイルを選んでください。</translation>
  </message>
  <message>
   <source>“{path}” is not a valid GAL file near “{code}”. Each area needs one entry: its code, its number of neighbours, and that many codes which have entries too.</source>
   <translation>「{path}」は「{code}」の付近が正しい GAL ファイルの形式ではありません。地域ごとに、コード、隣接地域の数、その数だけの隣接地域のコードを 1 回ずつ記述してください。隣接地域にもそれぞれの記述が必要です。</translation>
  </message>
  <message>
   <source>“{path}” is not one of this plugin's reports. Choose another file.</source>
   <translation>「{path}」はこのプラグインのレポートではありません。別のファイルを選んでください。</translation>
  </message>
  <message>
   <source>“{path}” is not read as a text file, so ENCODING played no part.</source>
   <translation>「{path}」はテキストファイルとして読まれないため、ENCODING は使われませんでした。</translation>
  </message>
  <message>
   <source>“{path}” is not read as a workbook, so the sheet “{sheet}” played no part.</source>
   <translation>「{path}」はブックとして読まれないため、シート「{sheet}」の指定は使われませんでした。</translation>
  </message>
  <message>
   <source>“{path}” is read-only, or can't be a file. Choose another place.</source>
   <translation>「{path}」は読み取り専用か、ファイルにできない場所です。別の場所を選んでください。</translation>
  </message>
  <message>
   <source>“{path}” lacks numbers for these old codes: {codes}.</source>
   <translation>「{path}」には次の旧コードの数値がありません：{codes}。</translation>
  </message>
  <message>
   <source>“{path}” lacks some of STRATA. Name only strata that both tables have.</source>
   <translation>「{path}」には STRATA の一部がありません。両方の表にある層だけを指定してください。</translation>
  </message>
  <message>
   <source>“{path}” looks like a table of counts, not a list of cases. Name its column of counts in TABLE_COUNT: {columns}. If each row is one case, set TABLE_COUNT to 1.</source>
   <translation>「{path}」は個票ではなく、件数の表のようです。件数の列を TABLE_COUNT に指定してください: {columns}。1 行 1 件の個票であれば、TABLE_COUNT を 1 にしてください。</translation>
  </message>
  <message>
   <source>“{path}” tells its areas by name, but MERGERS follows codes. Add a column of codes, or name it in TABLE_CODE.</source>
   <translation>「{path}」は地域を名前で示していますが、MERGERS はコードをたどります。コードの列を追加するか、TABLE_CODE で指定してください。</translation>
  </message>
  <message>
   <source>“{path}”: encoding {encoding}, separator {separator}.</source>
   <translation>「{path}」: 文字コード {encoding}、区切り文字 {separator}。</translation>
  </message>
  <message>
   <source>“{path}”: sheet “{sheet}”.</source>
   <translation>「{path}」: シート「{sheet}」。</translation>
  </message>
  <message>
   <source>“{path}”: the header is in rows {first} to {last}.</source>
   <translation>「{path}」: 見出しは {first}～{last} 行目です。</translation>
  </message>
  <message>
   <source>“{path}”: {counted} of {rows} rows are counted.</source>
   <translation>「{path}」: {rows} 行のうち {counted} 行を使います。</translation>
  </message>
  <message>
   <source>“{sidecar}” was not written, because that name belongs to another file or data set. So “{name}” may open later without its own style or metadata. Give the output a name of its own.</source>
   <translation>「{sidecar}」は別のファイルまたはデータセットが使う名前のため、書き込みませんでした。後で「{name}」を開くと、本来のスタイルやメタデータが付かないことがあります。出力には他と重ならない名前を付けてください。</translation>
  </message>
  <message>
   <source>“{table}” is a raster, or a table that the GeoPackage needs for itself. Choose another name.</source>
   <translation>「{table}」はラスタか、GeoPackage 自体が使うテーブルです。別の名前を選んでください。</translation>
  </message>
  <message>
   <source>“{text}” fits several columns. Give one of these paths: {columns}.</source>
   <translation>「{text}」に当てはまる列が複数あります。次のパスのいずれかを指定してください: {columns}。</translation>
  </message>
  <message>
   <source>“{text}” is column {number}, {title}.</source>
   <translation>「{text}」は {number} 列目（{title}）です。</translation>
  </message>
  <message>
   <source>“{value}” is read as {number}.</source>
   <translation>「{value}」は {number} として読みます。</translation>
  </message>
  <message>
   <source>−log10 of the p-value</source>
   <translation>p 値の −log10</translation>
  </message>
 </context>
</TS>
