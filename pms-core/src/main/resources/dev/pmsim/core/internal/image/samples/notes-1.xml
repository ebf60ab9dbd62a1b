<manifest xmlns:android="http://schemas.android.com/apk/res/android"
    package="com.example.notes" android:versionCode="1" android:versionName="1.0">
  <uses-sdk android:minSdkVersion="10" android:targetSdkVersion="34" />
  <permission android:name="com.example.notes.permission.READ" android:label="read your notes"
      android:protectionLevel="signature" />
  <uses-permission android:name="android.permission.INTERNET" />
  <application android:label="@string/app_name" android:icon="@mipmap/icon">
    <activity android:name=".MainActivity" android:exported="true">
      <intent-filter>
        <action android:name="android.intent.action.MAIN" />
        <category android:name="android.intent.category.LAUNCHER" />
      </intent-filter>
    </activity>
    <provider android:name=".NotesProvider" android:authorities="com.example.notes"
        android:exported="true" android:permission="com.example.notes.permission.READ" />
  </application>
</manifest>
